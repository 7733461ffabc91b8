# Run by CPack on the staged files, to make the changes that Debian's policy asks of a package.

set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
set(notes ${share}/doc/${CPACK_PACKAGE_NAME})

# Debian has one copy of each common licence.
file(REMOVE ${share}/doc/gramwright/LICENSE)
file(CREATE_LINK ../../common-licenses/GPL-3 ${share}/doc/gramwright/LICENSE SYMBOLIC)
configure_file(${CMAKE_CURRENT_LIST_DIR}/copyright ${notes}/copyright COPYONLY
    NO_SOURCE_PERMISSIONS)

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
configure_file(${CMAKE_CURRENT_LIST_DIR}/changelog.in ${notes}/changelog @ONLY
    NO_SOURCE_PERMISSIONS)

file(GLOB pages ${share}/man/man1/*.1)
execute_process(COMMAND gzip -9n ${notes}/changelog ${pages} COMMAND_ERROR_IS_FATAL ANY)

# Debian's zsh looks here, and in site-functions only under /usr/local.
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
