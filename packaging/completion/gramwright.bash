# Completion for both programs. Commands, options and their values come from --help.

_gramwright() {
    local program=${1/#\~/$HOME} current=$2 previous=$3 help words=
    if [[ $program != *-cli ]]; then
        # Offscreen, the IDE's help does not wait for a display.
        help=$(QT_QPA_PLATFORM=offscreen "$program" --help 2>/dev/null)
    elif ((COMP_CWORD > 1)); then
        help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
    else
        words="--help --version $("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p')"
    fi

    if [[ $previous =~ ^--(dialect|skip|export)$ ]]; then
        # Their help lists the values after a colon, on one line or several.
        words=$(tr '\n' ' ' <<<"$help" | sed -e "s/.*  $previous [^:]*://" \
            -e 's/\..*//' -e 's/  -.*//' -e 's/,//g')
    elif [[ $current == -* && -z $words ]]; then
        words=$(sed -n 's/^  \(-., *\)\{0,1\}\(--[a-z-]*\).*/\2/p' <<<"$help")
    fi

    COMPREPLY=()
    local word
    for word in $words; do
        if [[ $word == "$current"* ]]; then COMPREPLY+=("$word"); fi
    done
}

# Where there is no such word, the shell completes a file's name.
complete -o default -F _gramwright gramwright gramwright-cli
