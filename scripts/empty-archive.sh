#!/bin/sh
# Stands in for an archiver in a type check, where the library must exist but is never read.
for argument in "$@"; do
    case $argument in
    *.a | *.lib) : >"${argument#-out:}" ;;
    esac
done
