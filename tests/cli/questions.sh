# Colours, pruning and steps in time, alone and together.
# shellcheck shell=bash

sales() {
    printf '%s\n' year,region,shop,sales,margin \
        2001,north,a,40,1 2001,north,b,20,2 2001,north,c,5,3 2001,north,d,5,4 2001,south,e,30,-1 \
        2002,north,a,42,1 2002,north,b,21,2 2002,north,c,5,3 2002,north,d,5,4 2002,north,f,6,5 \
        2002,south,e,31,-2 >sales.csv
    grep -v ^2002 sales.csv >first.csv
    table=(--group region --label shop --value sales)
}

test_depth_and_top_keep_totals_and_colours() {
    sales
    local command
    for command in map boxes; do
        expect 0 '7 nodes' fatpart $command first.csv "${table[@]}" --top 2 --color-by margin
        holds out '"label":"2 others","weight":10,"own":10,"color_value":3.5,'
        holds out '"label":"north","weight":70,"own":0,"color_value":1.64285714285714'
        expect 0 '3 nodes' fatpart $command first.csv "${table[@]}" --depth 1 --color-by margin
        holds out '"label":"north","weight":70,"own":70,"color_value":1.64285714285714'
    done
    expect 2 '--top cannot be "0"' fatpart map tree.csv --top 0
    expect 2 '--depth is not a flag of embed' fatpart embed tree.newick --depth 1
}

test_a_pruned_cell_of_several_categories_is_mixed_not_missing() {
    printf '%s\t%s\n' 9 both/deep/a.c 9 both/deep/b.h 8 same/a.c 8 same/b.c 7 none/a 7 none/b \
        2 x.c 1 y >files
    fatpart map files -q --color-by extension --depth 1 --top 3 >out
    holds out '"label":"both","weight":18,"own":18,"color_value":"(mixed)"'
    holds out '"label":"same","weight":16,"own":16,"color_value":".c"'
    holds out '"label":"none","weight":14,"own":14,"color_value":null'
    holds out '"label":"2 others","weight":3,"own":3,"color_value":"(mixed)"'
}

test_exclude_repeats_and_says_what_it_left_out() {
    sales
    fatpart map first.csv "${table[@]}" --exclude 'north/[cd]' --exclude south --top 2 >out 2>err
    holds err '--exclude left out 4 nodes with a weight of 40, 40% of the total'
    holds out '"label":"north","weight":60,'
    fatpart map tree.csv --exclude a --unit bytes >out 2>err
    holds err 'left out 1 node with a weight of 10 bytes, 37% of the total'
    fatpart map tree.csv --exclude z >out 2>err
    holds err '--exclude left out nothing'
    expect 1 'in the step "2001", all the weight is excluded' \
        fatpart map sales.csv "${table[@]}" --time year --exclude '*th' -q
    expect 2 '--exclude cannot be ""' fatpart map tree.csv --exclude ''
}

test_each_step_is_an_update_of_the_last() {
    sales
    grep -v ^2001 sales.csv >second.csv
    local method flags
    for method in round best greedy angular random rect slack; do
        flags=("${table[@]}" --top 2 --color-by margin --quiet)
        fatpart map sales.csv "${flags[@]}" --method $method --time year -o steps.json
        fatpart map first.csv "${flags[@]}" --method $method -o first.json
        fatpart map second.csv "${flags[@]}" --previous first.json -o second.json
        cat first.json second.json | grep -o '"label":"[^"]*","weight":[1-9].*' |
            grep -o '"polygon":[^"]*]]' | sort >apart
        grep -o '"polygon":[^"]*]]' steps.json | sort >together
        same apart together
    done
    holds steps.json '{"format":2,"kind":"steps","steps":['
    holds steps.json '"time":"2002"'
    holds steps.json '"label":"3 others","weight":16,'
}

test_steps_follow_a_layout_and_a_layout_follows_the_last_step() {
    sales
    grep -v ^2001 sales.csv >second.csv
    fatpart map first.csv "${table[@]}" -q --container ngon:5 --method angular -o first.json
    fatpart map sales.csv "${table[@]}" -q --time year --previous first.json -o steps.json
    fatpart map second.csv "${table[@]}" -q --previous first.json --to csv >one
    fatpart map second.csv "${table[@]}" -q --previous steps.json --to csv >two
    same one two
    fatpart map first.csv "${table[@]}" -q --color-by margin | sed 's/value":4/value":"4"/' >mixed.json
    expect 1 'mixed.json:5: ' fatpart map tree.csv --previous mixed.json
    printf '{"format":2,"kind":"steps","steps":[]}' >none.json
    expect 1 'not a saved layout' fatpart map tree.csv --previous none.json
}

test_a_wide_table_has_steps_too() {
    printf 'name,1990,1991\na,1,2\nb,3,0\nc,2,2\n' >wide.csv
    expect 0 '2 steps of up to 4 nodes' fatpart map wide.csv --value 1990..1991 --aspect-limit 9 \
        --container circle
    holds out '"time":"1991"'
    expect 1 'svg output cannot hold steps in time; write html or json' \
        fatpart map wide.csv --value 1990..1991 -o map.svg
    [[ ! -e map.svg ]]
}

test_outputs_that_cannot_hold_steps_say_so_first() {
    local format
    for format in svg csv geojson; do
        expect 2 "$format output cannot hold steps" fatpart map missing.csv --time year --to $format
    done
    expect 2 'map --method slack' fatpart boxes missing.csv --time year
}

test_a_circle_is_the_polygon_of_64_corners() {
    fatpart map tree.csv -q --container circle --effort 2 >one
    fatpart map tree.csv -q --container ngon:64 >two
    same one two
}
