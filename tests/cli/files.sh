# How OUT is written.
# shellcheck shell=bash
: "${program:?run tests/cli/run}"

into_full_device() {
    fatpart "$@" >/dev/full
}

into_closed_pipe() {
    fatpart "$@" | true
}

test_a_failed_run_leaves_an_earlier_output_intact() {
    echo earlier >map.json
    printf 'id,parent,value\nr,,\na,nobody,1\n' >bad.csv
    expect 1 'nobody' fatpart map bad.csv -o map.json
    holds map.json earlier
    expect 1 'cannot write nowhere/map.json: No such file' fatpart map tree.csv -o nowhere/map.json
    mkdir folder
    expect 1 'cannot write folder: Is a directory' fatpart map tree.csv -o folder
    no_file_is_unfinished
}

test_running_out_of_room_leaves_an_earlier_output_intact() {
    flat_table 2000 >flat.csv
    echo earlier >map.json
    (
        ulimit -f 100
        expect 1 'cannot write map.json: File too large' fatpart map flat.csv -o map.json
    )
    holds map.json earlier
    no_file_is_unfinished
}

test_a_full_device_and_a_closed_pipe_are_reported() {
    if [[ -c /dev/full ]]; then
        expect 1 'cannot write standard output: No space left' into_full_device map tree.csv
        expect 1 'cannot write standard output: No space left' into_full_device --help
    fi
    flat_table 20000 >flat.csv
    expect 1 'cannot write standard output: Broken pipe' into_closed_pipe map flat.csv
}

test_an_interrupt_leaves_an_earlier_output_intact() {
    flat_table 200000 >flat.csv
    echo earlier >map.json
    "$program" map flat.csv -o map.json --threads 1 &
    until compgen -G '.fatpart-*' >unfinished; do
        kill -0 $!
    done
    local status=0
    kill -TERM $!
    wait $! 2>err || status=$?
    ((status == 128 + 15))
    holds map.json earlier
    no_file_is_unfinished
}

test_permissions_are_kept_or_follow_the_umask() {
    umask 027
    fatpart map tree.csv -q -o map.json
    [[ $(ls -l map.json) == -rw-r-----* ]]
    chmod 604 map.json
    fatpart map tree.csv -q -o map.json
    [[ $(ls -l map.json) == -rw----r--* ]]
    chmod 444 map.json
    [[ -w map.json ]] || expect 1 'Permission denied' fatpart map tree.csv -o map.json
}

test_a_symbolic_link_is_followed_and_stays_a_link() {
    mkdir site
    ln -s not-yet.svg site/latest.svg
    ln -s site/latest.svg link.svg
    fatpart map tree.csv -q -o link.svg
    fatpart map tree.csv -q -o link.svg --title Second
    [[ -L link.svg && -L site/latest.svg ]]
    holds site/not-yet.svg '>Second<'
    ln -s loop.svg loop.svg
    expect 1 'cannot write loop.svg' fatpart map tree.csv -o loop.svg
}

test_a_fifo_or_an_open_descriptor_is_written_in_place() {
    fatpart map tree.csv -q >expected
    mkfifo pipe
    cat pipe >received &
    fatpart map tree.csv -q -o pipe
    wait
    [[ -p pipe ]]
    same received expected
    echo earlier >log
    [[ -d /dev/fd ]] || return 0 # as in a chroot without /proc
    fatpart map tree.csv -q -o /dev/stdout >>log
    fatpart map tree.csv -q -o /dev/fd/3 3>>log
    echo earlier | cat - expected expected >all
    same log all
}
