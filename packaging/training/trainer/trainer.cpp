// Gives the engine typical work while the compiler's counters look on.
//
//     trainer exercises.pl spanish.pl PROJECT...

#include "engine/workbench/project.h"

#include <iostream>
#include <span>

namespace gramwright {
namespace {

std::shared_ptr<const CompiledGrammar> compiled(const GrammarSource& source) {
    const Compilation compilation = compile(source);
    if (compilation.hasErrors())
        throw std::runtime_error(source.files.at(0).string() + " has errors");
    return compilation.grammar;
}

void parseSuite(const Project& project) {
    constexpr int rounds = 4;
    Session session(compiled(project.grammarSource()));
    const std::vector<SuiteItem> items = loadSuite(project.suite);
    for (int round = 0; round < rounds; ++round) {
        for (const SuiteItem& item : items)
            session.run({.input = item.sentence, .root = project.root});
    }
}

void generate(const std::filesystem::path& grammar) {
    constexpr int rounds = 40;
    Session session(compiled({.files = {grammar}}));
    for (int round = 0; round < rounds; ++round) {
        if (!session
                 .run({.command = Command::Generate,
                       .input = "s, sem:(seek, actor:speaker, target:ana)"})
                 .hasResults())
            throw std::runtime_error("nothing is generated");
    }
}

void exercise(const std::filesystem::path& file) {
    Session session(compiled({.files = {file}, .dialect = "ale"}));
    if (!session.run({.command = Command::Query, .input = "exercise"}).hasResults())
        throw std::runtime_error("the exercises fail");
}

} // namespace
} // namespace gramwright

int main(int argc, char** argv) {
    try {
        const std::vector<std::string> files(argv + 1, argv + argc);
        gramwright::exercise(files.at(0));
        gramwright::generate(files.at(1));
        for (const std::string& project : std::span(files).subspan(2))
            gramwright::parseSuite(gramwright::loadProject(project));
        return 0;
    } catch (const std::exception& fault) {
        std::cerr << "trainer: " << fault.what() << '\n';
        return 1;
    }
}
