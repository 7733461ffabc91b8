# cmake -D program=FILE -D template=FILE -D page=FILE -D version=N -P FromHelp.cmake
#
# Fills a man page's template from the program's --help, so that the two cannot disagree. The
# template may use @options@ or, for a program with commands, @commands@ and @limits@.

cmake_minimum_required(VERSION 3.22)

set(ENV{QT_QPA_PLATFORM} offscreen)

# The help of the program or of one command, with roff's special characters escaped.
function(read_help result)
    execute_process(COMMAND ${program} ${ARGN} --help OUTPUT_VARIABLE text ERROR_VARIABLE errors)
    if(NOT text MATCHES "Usage:")
        message(FATAL_ERROR "${program} ${ARGN} --help gave no help: ${errors}")
    endif()
    string(REPLACE "\\" "\\e" text "${text}")
    string(REPLACE "-" "\\-" text "${text}")
    set(${result} "${text}" PARENT_SCOPE)
endfunction()

# The rows under a heading of the help, as tagged paragraphs.
function(read_rows result help heading)
    if(NOT help MATCHES "\n${heading}:((\n  [^\n]+)+)")
        message(FATAL_ERROR "The help of ${program} has no rows under '${heading}:'")
    endif()
    set(rows "${CMAKE_MATCH_1}")
    string(REGEX REPLACE "\n   +" "  " rows "${rows}")
    string(REGEX REPLACE "<([A-Z]+)>" "\\1" rows "${rows}")
    string(REPLACE ",\\-" ", \\-" rows "${rows}")
    string(REGEX REPLACE "\n  (([^ \n]+ )*[^ \n]+)  +" "\n.TP\n.B \\1\n\\\\&" rows "${rows}")
    string(REGEX REPLACE "(\n.B [^\n]*) ([A-Z]+)\n" "\\1 \\\\fI\\2\\\\fP\n" rows "${rows}")
    string(REGEX REPLACE "  +" " " rows "${rows}")
    string(STRIP "${rows}" rows)
    set(${result} "${rows}" PARENT_SCOPE)
endfunction()

read_help(overview)
if(overview MATCHES "\nCommands:\n")
    string(REGEX MATCHALL "\n  [a-z]+" names "${overview}")
    list(TRANSFORM names STRIP)
    foreach(name IN LISTS names)
        read_help(help ${name})
        string(REGEX MATCH "^[^\n]+" summary "${help}")
        string(REGEX REPLACE "\n  .-h,[^\n]+" "" help "${help}")
        read_rows(rows "${help}" Options)
        read_rows(limits "${help}" Limits)
        string(APPEND commands ".SS ${name}\n${summary}.\n${rows}\n")
    endforeach()
    string(STRIP "${commands}" commands)
else()
    read_rows(options "${overview}" Options)
endif()

string(TIMESTAMP date "%Y-%m-%d" UTC)
file(READ ${template} text)
string(CONFIGURE "${text}" text @ONLY)
file(WRITE ${page} "${text}")
