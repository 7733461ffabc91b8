// To load a file is to compile the whole program again with that file in it.

#include "engine/dialects/gulp/commands.h"

#include "engine/dialects/gulp/builtins.h"
#include "engine/dialects/gulp/feature_order.h"
#include "engine/dialects/gulp/left_recursion.h"
#include "engine/dialects/top_level.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

namespace gramwright::gulp {

namespace {

namespace fs = std::filesystem;

class Commands : public CommandSet {
public:
    Commands(const GulpGrammar& compiled, TopLevel& top)
        : m_compiled(compiled), m_top(top), m_state(top.state()) {
        watchLeftRecursion(top.machine(), compiled);
        dropReplacedClauses();
        defineLoading();
        top.list({"list", 0, "list, list P, list P/N", "show clauses"});
        top.list({"phrase", 2, "phrase(s(F), [kim,sleeps])", "parse, or generate"});
        top.list({"g_display", 1, "g_display(F)", "show a feature structure as a table"});
    }

    std::vector<std::string_view> furtherNames() const override {
        const auto& words = m_compiled.vocabulary.terminals();
        std::vector<std::string_view> names(words.begin(), words.end());
        for (const Symbol feature : featuresInOrder(m_top.run().program))
            names.push_back(m_top.run().program.symbols().name(feature));
        return names;
    }

    std::pair<Statement, std::vector<Symbol>> readQuery(Run& run, std::string_view text) override {
        return m_compiled.read(run, text, Translator::Place::Goal);
    }

private:
    void defineLoading() {
        m_top.defineAction(
            {"load", 1, "load File", "load File.glp; its predicates replace older ones"},
            [this] { load(named(m_top.machine().argument(0))); });
        m_top.defineAction({"load", 0, "load", "load the last file again"},
                           [this] { load(currentFile()); });
        m_top.defineAction({"ed", 1, "ed, ed File", "open a file in the editor, and load it"},
                           [this] { edit(named(m_top.machine().argument(0))); });
        m_top.defineAction({"ed", 0}, [this] { edit(currentFile()); });
        m_top.defineAction({"new", 0, "new", "forget all that was loaded"}, [this] {
            removeLoadedClauses(m_top.run().program);
            m_state.currentFile = m_state.files.empty() ? m_state.currentFile : currentFile();
            m_state.files.clear();
            m_state.replacingFiles.clear();
        });

        m_top.defineAction({"consult", 1, "consult(File)", "add a file's clauses to the program"},
                           [this] { consult(m_top.machine().argument(0)); });
        for (const auto* name : {"reconsult", "ensure_loaded"})
            m_top.defineAction({name, 1}, [this] { consult(m_top.machine().argument(0)); });
        m_top.defineAction({".", 2}, [this] {
            consult(m_top.machine().argument(0));
            consult(m_top.machine().argument(1));
        });
        for (const auto* name : {"make", "compile_gram"})
            m_top.defineAction({name, 0}, [this] { m_top.recompileLater(); });
    }

    /// The name is an atom or a string.
    fs::path named(Cell name) {
        Machine& machine = m_top.machine();
        if (machine.store().isCompound(machine.store().deref(name).cell, "."_sym, 2))
            name = atom(machine, listText(machine, name));
        for (const char* ending : {".GLP", ".pl"}) {
            try {
                return m_top.fileNamed(name, ending);
            } catch (const BadInput&) { // The usual ending comes last, to be the one reported.
            }
        }
        return m_top.fileNamed(name, ".glp");
    }

    fs::path currentFile() const {
        if (m_state.currentFile.empty() && m_state.files.empty())
            throw BadInput("no file has been loaded yet; name one, as in 'load grammar.'");
        return m_state.currentFile.empty() ? m_state.files.back() : m_state.currentFile;
    }

    /// Whether the file was opened with the top level, or is loaded by one that was.
    bool isPartOfProgram(const fs::path& file) const {
        const Sources& sources = m_compiled.grammar.sources;
        for (FileId id = 0; id < sources.size() && !m_state.files.empty(); ++id) {
            if (isSameFile(sources.name(id), file))
                return !m_state.replacingFiles.contains(sources.name(id));
        }
        return false;
    }

    void add(const fs::path& file) {
        std::erase_if(m_state.files, [&](const fs::path& each) { return isSameFile(each, file); });
        m_state.files.push_back(file);
    }

    void load(const fs::path& file) {
        m_state.currentFile = file;
        // A file that came with the top level stays in its place, unless another may have replaced
        // it.
        const bool isNamed = std::ranges::any_of(
            m_state.files, [&](const fs::path& each) { return isSameFile(each, file); });
        if (!isPartOfProgram(file) || (isNamed && !m_state.replacingFiles.empty())) {
            add(file);
            m_state.replacingFiles.insert(file);
        }
        m_top.recompileLater();
    }

    void consult(Cell names) {
        for (const Cell name : oneOrMany(m_top.machine().store(), names)) {
            if (name.is(Tag::Atom) && isGulpItself(atomicText(m_top.machine(), name)))
                m_top.dialogue().say("GULP need not be loaded: it is built in.");
            else if (const fs::path file = named(name); !isPartOfProgram(file))
                add(file);
            m_top.recompileLater();
        }
    }

    void edit(const fs::path& file) {
        m_state.currentFile = file;
        if (m_top.dialogue().edit(file))
            return load(file);
        m_top.dialogue().say(fmt::format("This top level starts no other program. Edit {} in your "
                                         "own editor, then type 'load.'",
                                         file.string()));
    }

    /// Files are numbered as they are read, so those before a replacing one are the older ones.
    void dropReplacedClauses() {
        Program& program = m_top.run().program;
        const Grammar& grammar = m_compiled.grammar;
        for (FileId file = 0; file < grammar.sources.size(); ++file) {
            if (!m_state.replacingFiles.contains(grammar.sources.name(file)))
                continue;
            std::set<ProcedureId> replaced;
            for (const Definition& definition : grammar.definitions) {
                if (definition.form.span.file == file)
                    replaced.insert(definition.procedure);
            }
            for (const ProcedureId id : replaced)
                removeClauses(program, id,
                              [file](const Clause& clause) { return clause.span.file < file; });
        }
    }

    const GulpGrammar& m_compiled;
    TopLevel& m_top;
    ShellState& m_state;
};

} // namespace

std::unique_ptr<CommandSet> defineCommands(const GulpGrammar& compiled, TopLevel& topLevel) {
    return std::make_unique<Commands>(compiled, topLevel);
}

} // namespace gramwright::gulp
