# Flags, help and messages.
# shellcheck shell=bash
: "${root:?run tests/cli/run}"

test_wrong_usage_has_status_2_and_names_the_cause() {
    expect 2 'usage: fatpart map' fatpart
    expect 2 '"tree.csv" is not a command' fatpart tree.csv
    expect 2 'unknown flag --frobnicate' fatpart map --frobnicate
    expect 2 'unknown flag -x' fatpart map -x
    expect 2 'did you mean --color?' fatpart map --colour=depth
    expect 2 'did you mean --method?' fatpart map --mehtod best
    expect 2 '--dim is not a flag of map' fatpart map --dim 3
    expect 2 '-o needs a value' fatpart map tree.csv -o
    expect 2 '--quiet takes no value' fatpart map --quiet=yes
    expect 2 'two input files, tree.csv and map.svg' fatpart map tree.csv map.svg
    expect 2 'give --group or --parent, not both' fatpart map tree.csv --group id --parent parent
    expect 2 'needs an upright rectangle' fatpart map tree.csv --method slack --container ngon:6
    expect 2 '--epsilon needs --method slack' fatpart map tree.csv --epsilon 0.2
    expect 2 '--aspect-limit needs --previous' fatpart map tree.csv --aspect-limit 3
    expect 2 'with --to' fatpart map tree.csv -o map.png
    expect 2 'svg output cannot hold --dim 3' fatpart boxes tree.csv --dim 3 -o boxes.svg
    expect 2 'geojson output cannot hold --dim 4' fatpart embed tree.newick --dim 4 --to geojson
    expect 2 'would replace the input' fatpart map tree.csv -o ./tree.csv
    expect 2 'only one file can come from standard input' fatpart map --previous -
}

test_a_bad_value_is_wrong_usage_before_any_file_is_read() {
    local command flag
    while read -r command flag; do
        expect 2 "${flag%%=*} cannot be \"${flag#*=}\"" fatpart "$command" missing "$flag"
    done <<'END'
map --method=refined
embed --method=best
map --container=0x9
map --container=ngon:2
map --container=ngon:4097
map --aspect-limit=0.5
map --seed=-1
map --size=800
map --size=8x8
map --size=800.5x600
map --color=red
map --padding=-1
map --unit=feet
map --threads=two
map --to=png
map --from=xml
map --output=
boxes --dim=1
boxes --dim=65
boxes --epsilon=0.34
boxes --epsilon=nan
embed --effort=0
embed --tolerance=-1
END
}

test_values_follow_a_space_or_an_equals_sign_in_any_order() {
    fatpart map -q tree.csv --method greedy -o one.json
    cp tree.csv ./--odd
    fatpart map --method=angular -otwo.json --method=greedy --quiet -- --odd
    fatpart map -q --method greedy - --output=- <tree.csv >three.json
    holds one.json '"method":"greedy"'
    same one.json two.json
    same one.json three.json
}

test_help_and_version_go_to_standard_output() {
    expect 0 '' fatpart --version
    [[ $(<out) =~ ^fatpart\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
    expect 0 '' fatpart embed --help
    holds out '--repair'
    [[ $(<out) != *--previous* ]]
    fatpart help embed >again
    same out again
    expect 0 '' fatpart --help
    (($(wc -L <out) <= 80))
}

test_help_and_the_manual_page_list_the_same_flags() {
    local line pattern='^(  |\.BI? )"?(-[a-z], )?(--[a-z-]+)("? +"? ?([A-Z][A-Za-z,]*))?'
    flags_in() {
        while IFS= read -r line; do
            line=${line//\\-/-}
            [[ ! $line =~ $pattern ]] || echo "${BASH_REMATCH[3]} ${BASH_REMATCH[5]}"
        done | sort -u
    }
    fatpart --help | flags_in >in_help
    flags_in <"$root/docs/fatpart.1" >in_manual
    holds in_help '--size WxH'
    comm -3 in_help in_manual >differences
    [[ ! -s differences ]] || fail "in only one of --help and the manual page: $(<differences)"
}

test_bad_input_has_status_1() {
    expect 1 'cannot read missing.csv: No such file' fatpart map missing.csv
    mkdir folder
    expect 1 'folder is a folder; to map it, run: du' fatpart map folder
    expect 1 'folder is a folder, not a file' fatpart map tree.csv --container folder
    printf 'id,parent,value\nr,,\na,r,6\nb,r,-2\n' >negative.csv
    expect 1 'negative.csv:4' fatpart map negative.csv --quiet
    [[ ! -s out ]]
}

test_messages_show_controls_and_invalid_bytes_as_escapes() {
    expect 1 'a\x1B[2J\xC2\x9B\xFF\xE2\x80\xAE\xC0\xAF é🌲' \
        fatpart map $'a\e[2J\xC2\x9B\xFF\xE2\x80\xAE\xC0\xAF é🌲'
    printf 'id,parent,value\nr,,\n\033]0;x\007,r,-1\n' >bell.csv
    expect 1 '\x1B]0;x\x07' fatpart map bell.csv
}
