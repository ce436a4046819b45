#!/bin/sh
# Runs cmocka programs and adds up their results: run.sh BUILD PROGRAM...
VTKSHOT_BUILD=$(cd "$1" && pwd)
export VTKSHOT_BUILD CMOCKA_MESSAGE_OUTPUT=TAP
shift
passed=0
failed=0
skipped=0
# Each program works in folders of its own, so they run side by side.
# shellcheck disable=SC2016 # for the inner shell
printf '%s\n' "$@" | xargs -P "$(getconf _NPROCESSORS_ONLN)" -I @ sh -c '"$0" >"$0.log" 2>&1 </dev/null; echo $? >"$0.status"' @
for program in "$@"; do
    status=$(cat "$program.status")
    skips=$(grep -c '^\(not \)\?ok .*# SKIP' "$program.log")
    passes=$(grep -v '# SKIP' "$program.log" | grep -c '^ok ')
    failures=$(grep -v '# SKIP' "$program.log" | grep -c '^not ok ')
    # A crash or a sanitizer's report has no line of its own.
    if [ "$status" -ne 0 ] || [ $((passes + skips)) -eq 0 ]; then
        [ "$failures" -gt 0 ] || failures=1
        cat "$program.log"
    fi
    echo "$(basename "$program"): ok $passes, failed $failures, skipped $skips"
    passed=$((passed + passes))
    failed=$((failed + failures))
    skipped=$((skipped + skips))
done
if [ "$skipped" -gt 0 ]; then
    echo "Skipped tests need VTKSHOT_TEST_DATA or another CPU; see docs/development.md."
    echo "$passed passed, $failed failed, $skipped skipped"
else
    echo "$passed passed, $failed failed"
fi
[ "$failed" -eq 0 ]
