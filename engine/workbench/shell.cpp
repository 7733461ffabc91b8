#include "engine/workbench/shell.h"

#include "engine/dialects/dialects.h"

#include <fmt/format.h>

namespace gramwright {

class Shell::Implementation {
public:
    Implementation(GrammarSource source, Hidden hidden, Terminal& terminal, StopFlag& stop)
        : m_source(std::move(source)),
          m_terminal(terminal),
          m_stop(stop),
          m_state{.files = m_source.files, .hidden = std::move(hidden)} {}

    bool run() {
        do {
            recompile();
        } while (m_topLevel->converse() == TopLevel::Ending::Recompile);
        return !m_hasErrors;
    }

    std::vector<std::string> completions(std::string_view prefix) const {
        return m_topLevel ? m_topLevel->completions(prefix) : std::vector<std::string>();
    }

private:
    /// If nothing can be run, the grammar stays as it was, which at first is empty.
    void recompile() {
        m_source.files = m_state.files;
        m_source.parts = m_state.parts;
        const Compilation compilation = compile(m_source, &m_stop);
        m_stop = false;
        m_hasErrors = compilation.hasErrors();
        m_terminal.write(compilation.output);
        m_terminal.report(compilation.diagnostics);
        if (!compilation.grammar) {
            m_terminal.write(
                compilation.stopped
                    ? "Stopped. 'compile_gram.' starts again.\n"
                    : "Nothing was compiled. Mend the grammar, then type 'compile_gram.'\n");
        } else if (!m_source.files.empty()) {
            m_terminal.write(
                fmt::format("Types: {}, rules: {}, lexical entries: {}.{}\n", compilation.types,
                            compilation.rules, compilation.lexicalEntries,
                            compilation.hasErrors() ? " What has errors is left out." : ""));
        }
        if (compilation.grammar || !m_topLevel) {
            m_topLevel.reset();
            const Compilation used = compilation.grammar ? compilation : compile({});
            m_grammar = used.grammar;
            m_topLevel.emplace(*m_grammar, dialectNamed(used.dialect)->makeCommands, m_terminal,
                               m_state, m_stop);
        }
    }

    GrammarSource m_source;
    Terminal& m_terminal;
    StopFlag& m_stop;
    ShellState m_state;
    bool m_hasErrors = false;
    std::shared_ptr<const CompiledGrammar> m_grammar;
    std::optional<TopLevel> m_topLevel;
};

Shell::Shell(GrammarSource source, Hidden hidden, Terminal& terminal, StopFlag& stop)
    : m_implementation(
          std::make_unique<Implementation>(std::move(source), std::move(hidden), terminal, stop)) {}

Shell::~Shell() = default;

bool Shell::run() {
    return m_implementation->run();
}

std::vector<std::string> Shell::completions(std::string_view prefix) const {
    return m_implementation->completions(prefix);
}

} // namespace gramwright
