#include "engine/shell/dialogue.h"

#include "engine/reader/lexer.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

enum class Completeness : std::uint8_t { Blank, Unfinished, Finished };

/// The full stop may be left out, unless a bracket is open or the text ends in an operator.
Completeness completenessOf(std::string_view text) {
    Lexer lexer(text);
    std::optional<Token> last;
    int depth = 0;
    for (Token token = lexer.next(); token.kind != Token::Kind::EndOfText; token = lexer.next()) {
        if (token.kind == Token::Kind::Comment)
            continue;
        if (token.kind == Token::Kind::FullStop || token.kind == Token::Kind::Invalid)
            return Completeness::Finished;
        depth += token.is('(') || token.is('[') || token.is('{') ? 1 : 0;
        depth -= token.is(')') || token.is(']') || token.is('}') ? 1 : 0;
        last = token;
    }
    if (!last)
        return Completeness::Blank;
    const bool endsInOperator =
        last->is(',') ||
        (last->kind == Token::Kind::Name &&
         (last->text == ";" || isSymbolCharacter(static_cast<char32_t>(last->text[0]))));
    return depth > 0 || endsInOperator ? Completeness::Unfinished : Completeness::Finished;
}

std::string bare(std::string reply) {
    std::erase_if(reply,
                  [](char letter) { return letter == ' ' || letter == '\t' || letter == '\r'; });
    if (reply.ends_with('.'))
        reply.pop_back();
    return reply;
}

} // namespace

Dialogue::Dialogue(Run& run, Terminal& terminal, ShellState& state, StopFlag& stop)
    : m_run(run), m_terminal(terminal), m_state(state), m_stop(stop) {
    run.machine.onOutput = [this](std::string_view text) {
        write(text);
        m_run.watchdog.check(); // A slow terminal would make the machine's own checks rare.
    };
}

void Dialogue::write(std::string_view text) {
    if (text.empty())
        return;
    m_terminal.write(text);
    m_isInLine = !text.ends_with('\n');
}

void Dialogue::endLine() {
    if (m_isInLine)
        write("\n");
}

void Dialogue::flush() {
    for (const std::string& warning : m_run.machine.takeWarnings()) {
        endLine();
        write(fmt::format("warning: {}\n", warning));
    }
}

void Dialogue::say(std::string_view text) {
    flush();
    endLine();
    write(text.empty() ? "\n" : text);
    endLine();
}

void Dialogue::show(const Structure& structure) {
    m_run.watchdog.check();
    say(indented(structure, m_state.hidden, {&m_stop}));
}

void Dialogue::showWithGaps(std::span<const std::string> words) {
    std::string numbered = "0";
    for (std::size_t index = 0; index < words.size(); ++index)
        numbered += fmt::format(" {} {}", words[index], index + 1);
    say("\nSTRING:\n" + numbered);
}

void Dialogue::report(std::span<const Diagnostic> diagnostics) {
    flush();
    endLine();
    m_terminal.report(diagnostics);
}

std::optional<std::string> Dialogue::ask(std::string_view prompt, Terminal::Line kind) {
    flush();
    endLine();
    if (m_state.unreadLine && kind == Terminal::Line::Command) {
        write(fmt::format("{}{}\n", prompt, *m_state.unreadLine));
        return std::exchange(m_state.unreadLine, std::nullopt);
    }
    const Watchdog::Pause pause(m_run.watchdog);
    std::optional<std::string> line = m_terminal.readLine(prompt, kind);
    if (kind == Terminal::Line::Reply && m_stop)
        throw Stopped();
    return line;
}

std::optional<std::string> Dialogue::askForWord(std::string_view prompt) {
    const std::optional<std::string> line = ask(prompt);
    return line ? std::optional(bare(*line)) : std::nullopt;
}

bool Dialogue::confirm(std::string_view prompt) {
    if (m_state.unreadLine)
        return false;
    const std::optional<std::string> line = ask(prompt);
    const std::string reply = bare(line.value_or(""));
    if (reply == "y" || reply == "yes" || reply == ";")
        return true;
    if (!reply.empty() && reply != "n" && reply != "no")
        m_state.unreadLine = line;
    return false;
}

std::optional<std::string> Dialogue::readTerm(std::string_view prompt, Terminal::Line kind) {
    std::string text;
    for (Completeness state = Completeness::Blank; state != Completeness::Finished;
         state = completenessOf(text)) {
        const std::optional<std::string> line =
            ask(state == Completeness::Blank ? prompt : "|    ", kind);
        if (!line)
            return state == Completeness::Blank ? std::nullopt : std::optional(text);
        const bool isCancelled = m_stop.exchange(false) && line->empty();
        if (isCancelled)
            state = Completeness::Blank;
        // An empty line ends a term that the user has given up on.
        if (state == Completeness::Unfinished && line->empty())
            break;
        text = state == Completeness::Blank ? *line : fmt::format("{}\n{}", text, *line);
    }
    return text;
}

} // namespace gramwright
