// To load a file is to compile the whole program again with that file in it.

#include "engine/dialects/gulp/builtins.h"
#include "engine/dialects/gulp/feature_order.h"
#include "engine/dialects/gulp/gulp_grammar.h"
#include "engine/dialects/gulp/left_recursion.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

namespace gramwright::gulp {

namespace {

namespace fs = std::filesystem;

class Commands : public CommandSet {
public:
    Commands(const GulpGrammar& compiled, TopLevel& top)
        : CommandSet(top), m_compiled(compiled), m_state(top.state()) {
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
        for (const Symbol feature : featuresInOrder(run.program))
            names.push_back(run.program.symbols().name(feature));
        return names;
    }

    TypedGoal readQuery(std::string_view text) override { return m_compiled.readGoal(run, text); }

private:
    void defineLoading() {
        topLevel.defineAction(
            {"load", 1, "load File", "load File.glp; its predicates replace older ones"},
            [this] { load(named(machine.argument(0))); });
        topLevel.defineAction({"load", 0, "load", "load the last file again"},
                              [this] { load(currentFile()); });
        topLevel.defineAction({"ed", 1, "ed, ed File", "open a file in the editor, and load it"},
                              [this] { edit(named(machine.argument(0))); });
        topLevel.defineAction({"ed", 0}, [this] { edit(currentFile()); });
        topLevel.defineAction({"new", 0, "new", "forget all that was loaded"}, [this] {
            removeLoadedClauses(run.program);
            m_state.currentFile = m_state.files.empty() ? m_state.currentFile : currentFile();
            m_state.files.clear();
            m_state.replacingFiles.clear();
        });

        topLevel.defineAction(
            {"consult", 1, "consult(File)", "add a file's clauses to the program"},
            [this] { consult(machine.argument(0)); });
        for (const auto* name : {"reconsult", "ensure_loaded"})
            topLevel.defineAction({name, 1}, [this] { consult(machine.argument(0)); });
        topLevel.defineAction({".", 2}, [this] {
            consult(machine.argument(0));
            consult(machine.argument(1));
        });
        for (const auto* name : {"make", "compile_gram"})
            topLevel.defineAction({name, 0}, [this] { topLevel.recompileLater(); });
    }

    /// The name is an atom or a string.
    fs::path named(Cell name) {

        if (machine.store().isCompound(machine.store().deref(name).cell, "."_sym, 2))
            name = atom(machine, listText(machine, name));
        for (const char* ending : {".GLP", ".pl"}) {
            try {
                return topLevel.fileNamed(name, ending);
            } catch (const BadInput&) { // The usual ending comes last, to be the one reported.
            }
        }
        return topLevel.fileNamed(name, ".glp");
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
        topLevel.recompileLater();
    }

    void consult(Cell names) {
        for (const Cell name : oneOrMany(machine.store(), names)) {
            if (name.is(Tag::Atom) && isGulpItself(atomicText(machine, name)))
                dialogue.say("GULP need not be loaded: it is built in.");
            else if (const fs::path file = named(name); !isPartOfProgram(file))
                add(file);
            topLevel.recompileLater();
        }
    }

    void edit(const fs::path& file) {
        m_state.currentFile = file;
        if (dialogue.edit(file))
            return load(file);
        dialogue.say(fmt::format("This top level starts no other program. Edit {} in your "
                                 "own editor, then type 'load.'",
                                 file.string()));
    }

    /// Files are numbered as they are read, so those before a replacing one are the older ones.
    void dropReplacedClauses() {
        Program& program = run.program;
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

    ShellState& m_state;
};

} // namespace

std::unique_ptr<CommandSet> makeCommands(const GulpGrammar& compiled, TopLevel& topLevel) {
    return std::make_unique<Commands>(compiled, topLevel);
}

} // namespace gramwright::gulp
