#compdef gramwright gramwright-cli
# Commands, options and their values come from --help.

local program=${~words[1]} previous=$words[CURRENT-1] help
local -a choices

if [[ $service == gramwright ]]; then
    help=$(QT_QPA_PLATFORM=offscreen $program --help 2>/dev/null)
elif ((CURRENT > 2)); then
    help=$($program $words[2] --help 2>/dev/null)
else
    choices=(${(f)"$($program --help | sed -n 's/^  \([a-z]*\)  */\1:/p')"})
    _describe command choices
    return
fi

if [[ $previous == --(dialect|skip|export) ]]; then
    compadd -- $(tr '\n' ' ' <<<$help |
        sed -e "s/.*  $previous [^:]*://" -e 's/\..*//' -e 's/  -.*//' -e 's/,//g')
elif [[ $PREFIX == -* ]]; then
    choices=(${(f)"$(sed -En 's/^  (-., *)?(--[a-z-]*)( <?[A-Z]+>?)?  +/\2:/p' <<<$help)"})
    _describe option choices
else
    _files
fi
