# Bash completion for vtkshot. Options and their choices come from the program's own help.
# shellcheck shell=bash

_vtkshot() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} help words=''
    if [ "$COMP_CWORD" -eq 1 ]; then
        words='render orbit diff info trace scan --help --version'
    else
        help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
        if [ "$previous" = --colormap ]; then
            words='viridis inferno plasma magma cividis turbo jet coolwarm twilight grey oregon'
        elif [[ $previous =~ ^--[a-z-]+$ && $help =~ \ $previous\ ([^\ $'\n']*\|[^\ $'\n']*) ]]; then
            words=$(tr '|' '\n' <<<"${BASH_REMATCH[1]}" | grep -v '[[:upper:]]')
        elif [[ $current == -* ]]; then
            words=$(grep -oE '^  (-., )?--[a-z-]+' <<<"$help" | sed 's/.*--/--/')
        fi
        if [ -z "$words" ] && [[ $previous != -* && ${COMP_WORDS[1]} != diff ]]; then
            compopt -o filenames -o plusdirs 2>/dev/null
            mapfile -t COMPREPLY < <(compgen -f -- "$current" | grep -iE '\.(vt[km]|p?vt[uprsi]|pvd|series)(\.gz)?$')
            return
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _vtkshot vtkshot
