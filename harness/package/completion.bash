# shellcheck shell=bash
# Bash completion for lcdcheck. Every list comes from the program itself.

# The first word of each line, up to the first empty line.
_lcdcheck_names() {
    awk 'NF == 0 { exit } { print $1 }'
}

_lcdcheck_words() {
    local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]}
    if ((COMP_CWORD == 1)); then
        "$program" --help | sed '1,/^Commands:/d' | _lcdcheck_names
        echo --help --version
    elif [[ $current == -* ]]; then
        "$program" "$command" --help 2>/dev/null | sed -nE 's/^  (-[a-zA-Z], )?(--?[a-zA-Z-]+).*/\2/p'
    else
        case $previous in
        --module | modules) "$program" modules | _lcdcheck_names ;;
        --allow | --limit | rules) "$program" rules | _lcdcheck_names ;;
        # Help writes a fixed set of choices as a|b|c.
        --*) "$program" "$command" --help 2>/dev/null | sed -nE "s/^  $previous ([a-z0-9-]+\|[a-z0-9|-]+).*/\1/p" | tr '|' ' ' ;;
        flags) echo verilator icarus ghdl ;;
        esac
    fi
}

_lcdcheck() {
    mapfile -t COMPREPLY < <(compgen -W "$(_lcdcheck_words "$@" 2>/dev/null)" -- "$2")
}

complete -o default -F _lcdcheck lcdcheck
