# Bash completion for cgbench. Commands, options and names come from the program itself.

_cgbench_words() {
    local program=$1 command=$2 previous=$3 current=$4
    case $previous in
    --method | --methods | --baseline) "$program" list methods ;;
    --search) "$program" list searches ;;
    --problems) "$program" list problems sets ;;
    -o | --output | --config | --at | --plot | --save-x) ;;
    *)
        case $command,$current in
        ,*) "$program" --help | sed -n 's/^  \([a-z]*\)  .*/\1/p' ;;
        *,-*) "$program" "$command" --help | sed -n 's/^  ....\(--[a-z-]*\).*/\1/p' ;;
        list,*) printf '%s\n' methods searches problems sets statuses reasons ;;
        solve,* | eval,*) "$program" list problems ;;
        esac
        ;;
    esac
}

_cgbench() {
    local command='' word
    [ "$COMP_CWORD" -eq 1 ] || command=${COMP_WORDS[1]}
    COMPREPLY=()
    while read -r word _; do
        [[ ${word,,} != "${2,,}"* ]] || COMPREPLY+=("$word")
    done < <(_cgbench_words "${1/#\~/$HOME}" "$command" "$3" "$2" 2>/dev/null)
}

complete -o default -F _cgbench cgbench
