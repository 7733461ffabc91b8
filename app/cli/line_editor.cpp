#include "app/cli/line_editor.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <histedit.h>
#include <langinfo.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdlib>
#include <span>

namespace gramwright {

namespace {

/// Where the XDG base directories put such state. Empty if there is no home.
std::filesystem::path historyFile() {
    const char* const state = std::getenv("XDG_STATE_HOME");
    const char* const home = std::getenv("HOME");
    if (state != nullptr && *state != '\0')
        return std::filesystem::path(state) / "gramwright" / "history";
    return home == nullptr
               ? std::filesystem::path()
               : std::filesystem::path(home) / ".local" / "state" / "gramwright" / "history";
}

bool belongsToName(char byte) {
    return byte == '_' || std::isalnum(static_cast<unsigned char>(byte)) != 0 ||
           static_cast<unsigned char>(byte) >= 0x80;
}

/// libedit takes the terminal's encoding from the locale, and drops what that cannot spell. ASCII
/// is what a missing locale gives, and no terminal is really so poor.
void chooseLocale() {
    std::setlocale(LC_CTYPE, "");
    const std::string_view encoding = nl_langinfo(CODESET);
    if (encoding != "ANSI_X3.4-1968" && encoding.find("ASCII") == std::string_view::npos)
        return;
    for (const char* const name : {"C.UTF-8", "en_US.UTF-8", "UTF-8"}) {
        if (std::setlocale(LC_CTYPE, name) != nullptr)
            return;
    }
}

EditLine* newEditor() {
    chooseLocale();
    return el_init("gramwright", stdin, stdout, stderr);
}

} // namespace

LineEditor::LineEditor(Completer completer)
    : m_completer(std::move(completer)),
      m_historyFile(historyFile()),
      m_history(history_init(), history_end),
      m_editor(newEditor(), el_end) {
    constexpr int linesKept = 1000;
    HistEvent event{};
    history(m_history.get(), &event, H_SETSIZE, linesKept);
    history(m_history.get(), &event, H_SETUNIQUE, 1);
    history(m_history.get(), &event, H_LOAD, m_historyFile.c_str());

    EditLine* const editor = m_editor.get();
    el_set(editor, EL_CLIENTDATA, this);
    el_set(editor, EL_SIGNAL, 1); // It gives the terminal back at Ctrl-Z, and takes it again after.
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_HIST, history, m_history.get());
    el_set(
        editor, EL_PROMPT, +[](EditLine* self) { return owning(self).m_prompt.c_str(); });
    el_set(
        editor, EL_ADDFN, "complete", "Complete a name",
        +[](EditLine* self, int) { return owning(self).complete(); });
    el_set(editor, EL_BIND, "^I", "complete", nullptr);
    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor, EL_BIND, "\\e[1;5D", "ed-prev-word", nullptr);
    el_set(editor, EL_BIND, "\\e[1;5C", "em-next-word", nullptr);
    el_set(editor, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    el_source(editor, nullptr);
}

LineEditor::~LineEditor() {
    std::error_code ignored; // A history that cannot be kept is no reason to complain.
    std::filesystem::create_directories(m_historyFile.parent_path(), ignored);
    HistEvent event{};
    history(m_history.get(), &event, H_SAVE, m_historyFile.c_str());
}

LineEditor& LineEditor::owning(EditLine* editor) {
    void* owner = nullptr;
    el_get(editor, EL_CLIENTDATA, &owner);
    return *static_cast<LineEditor*>(owner);
}

std::optional<std::string> LineEditor::read(std::string_view prompt, bool remembers) {
    m_prompt = prompt;
    int count = 0;
    const char* const typed = el_gets(m_editor.get(), &count);
    if (typed == nullptr) {
        const bool wasInterrupted = count < 0 && errno == EINTR;
        fmt::print("\n");
        return wasInterrupted ? std::optional<std::string>("") : std::nullopt;
    }
    std::string line = typed;
    if (line.ends_with('\n'))
        line.pop_back();
    if (HistEvent event{}; remembers && !line.empty())
        history(m_history.get(), &event, H_ENTER, line.c_str());
    return line;
}

/// Adds as much as all candidates share. If that is nothing, lists them.
unsigned char LineEditor::complete() {
    constexpr std::size_t mostListed = 60;
    const LineInfo* const line = el_line(m_editor.get());
    const char* begin = line->cursor;
    while (begin > line->buffer && belongsToName(begin[-1]))
        --begin;
    const std::string prefix(begin, line->cursor);
    const std::vector<std::string> names = m_completer(prefix);
    if (names.empty())
        return CC_REFRESH_BEEP;

    const std::string& first = names.front();
    auto shared =
        static_cast<std::size_t>(std::ranges::mismatch(first, names.back()).in1 - first.begin());
    while (shared > prefix.size() && (static_cast<unsigned char>(first[shared]) & 0xC0U) == 0x80U)
        --shared; // Not in the middle of a letter.
    if (shared > prefix.size() || names.size() == 1) {
        el_insertstr(m_editor.get(), first.substr(prefix.size(), shared - prefix.size()).c_str());
        return CC_REFRESH;
    }
    fmt::print("\n{}{}\n",
               fmt::join(std::span(names).first(std::min(names.size(), mostListed)), "  "),
               names.size() > mostListed ? "  ..." : "");
    return CC_REDISPLAY;
}

} // namespace gramwright
