# What each subcommand computes and says.
# shellcheck shell=bash

test_each_command_writes_json_and_one_summary_line() {
    expect 0 '4 nodes, method best; mean aspect 2.' fatpart map tree.csv
    holds out '"kind":"partition"'
    expect 0 '4 nodes in 3 dimensions, epsilon 0.333;' fatpart boxes tree.csv --dim 3 --epsilon 1/3
    holds out '"kind":"boxes","dim":3,"epsilon":0.3333333333333333,'
    expect 0 '; no embedding in 2 dimensions is below 1' fatpart embed tree.newick
    holds out '"kind":"embedding","method":"refined"'
    expect 0 '' fatpart embed tree.newick --quiet --method paper --effort 2 --seed 1
    [[ ! -s err ]]
}

test_the_extension_or_to_chooses_the_format() {
    local command name
    for command in 'map tree.csv' 'boxes tree.csv' 'embed tree.newick'; do
        for name in a.SVG a.html a.geojson a.csv plain; do
            fatpart "${command% *}" "${command#* }" -q -o "$name"
        done
        holds a.SVG '<svg '
        holds a.html '<!DOCTYPE html>'
        holds a.geojson '"FeatureCollection"'
        holds a.csv 'id,parent,label,'
        holds plain '{"format":1,'
    done
    fatpart map tree.csv -q --to svg -o a.csv
    holds a.csv '<svg '
}

test_containers_are_rectangles_regular_polygons_or_files() {
    expect 0 '' fatpart map tree.csv --container 16x9
    holds out '[[0,0],[16,0],[16,9],[0,9]]'
    expect 0 '' fatpart map tree.csv --container ngon:6
    holds out '[0.75,0.0669872981077807],[1,0.5],[0.75,0.9330127018922193]'
    expect 0 '' fatpart map tree.csv --container ngon:4096
    printf '0,0\n0,3\n5,0\n' >triangle.txt
    expect 0 '' fatpart map tree.csv --container triangle.txt
    holds out '[5,0],[0,3]'
    expect 1 'cannot read 16by9' fatpart map tree.csv --container 16by9
}

test_flags_reach_the_layout_and_the_picture() {
    fatpart map tree.csv -q --method random --seed 1 >one
    fatpart map tree.csv -q --method random --seed 2 >two
    [[ $(<one) != "$(<two)" ]]
    fatpart map tree.csv -q --method slack --epsilon 0.3 --to geojson >one
    fatpart boxes tree.csv -q --epsilon 0.3 --to geojson >two
    same one two
    expect 0 '' fatpart map tree.csv --to svg --size 800x400 --color depth --unit bytes --title Sales
    holds out 'width="800" height="400"'
    holds out '>Sales<'
    holds out ';27 B<'
    holds out '>depth<'
    expect 0 '' fatpart embed tree.newick --to html
    holds out '<title>tree.newick</title>'
}

test_flags_reach_the_reader() {
    printf 'Area;Name;Sum\nnorth;a;1,5\nnorth;b;-2\nsouth;c;3\n' >table.txt
    fatpart map table.txt -q --from csv --separator ';' --decimal comma --encoding utf-8 \
        --group Area --label Name --value Sum --drop-negative --to csv >out
    holds out ',north,1,0,1.5,0,'
    expect 1 '--max-nodes' fatpart map tree.csv --max-nodes 3
}

test_every_thread_count_gives_the_same_bytes() {
    flat_table 20000 >flat.csv
    fatpart map flat.csv -q --threads 1 --to svg >one
    fatpart map flat.csv -q --threads 3 --to svg >three
    same one three
}

test_input_that_is_not_ultrametric_points_to_metric_and_repair() {
    printf '((u:1,v:1.5):2,w:3);\n' >uneven.newick
    expect 1 '--metric embeds these distances as they are; --repair' fatpart embed uneven.newick
    expect 0 'distortion 1; no embedding' fatpart embed uneven.newick --metric
    holds out '"metric":true'
    expect 2 'give only one' fatpart embed uneven.newick --metric --repair
    expect 0 'distortion 1.08 against the input, and 1 against' fatpart embed uneven.newick --repair
    holds out '"input_distortion":1.08'
    expect 0 'the largest change by --repair is 0.' fatpart embed uneven.newick --repair
    expect 0 'distortion' fatpart embed uneven.newick --tolerance 0.5
}

test_notes_about_the_input_are_printed_unless_quiet() {
    cat tree.newick tree.newick >two.newick
    fatpart embed two.newick >out 2>notes
    holds notes '--tree'
    expect 0 '' fatpart embed two.newick -q
    [[ ! -s err ]]
}

test_previous_keeps_the_polygons_of_unchanged_weights_in_any_order() {
    fatpart map tree.csv -q --method random --seed 5 --container ngon:5 -o saved.json
    fatpart map tree.csv -q --method random --seed 5 --container ngon:5 --to csv >before
    printf 'id,parent,value\nc,r,6\nb,r,11\na,r,10\nr,,\n' >reordered.csv
    fatpart map reordered.csv -q --previous saved.json --aspect-limit inf --to csv >after
    cut -d, -f3- before | sort >one
    cut -d, -f3- after | sort >two
    same one two
    expect 0 'method random' fatpart map reordered.csv --previous saved.json -o saved.json
    expect 1 'tree.csv' fatpart map reordered.csv --previous tree.csv
}

test_one_line_says_what_was_read_and_how_du_gets_a_unit() {
    printf '8\tm/a\n12\tm\n' >du.txt
    fatpart map du.txt --to svg >out 2>err
    holds err 'du.txt: read a du listing; weights from its sizes, as totals; 1 leaf, total 12'
    holds err 'run du with -h'
    expect 0 'mean aspect' fatpart map du.txt --to svg --unit bytes
    expect 0 'mean aspect' fatpart map du.txt
}
