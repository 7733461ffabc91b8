#pragma once

#include "engine/prolog/modules.h"

#include <filesystem>
#include <map>

namespace gramwright {

/// What the files that are being loaded declare about their modules. The functions that take a
/// machine carry out a directive.
class ModuleFiles {
public:
    /// The one that clauses go to.
    Module current;
    /// The file that is being read.
    std::filesystem::path file;

    /// The module that a file has declared, if any.
    Module moduleIn(const std::filesystem::path& loaded) const;

    /// module(Name, Exports)
    void declare(Machine& machine);
    /// meta_predicate(Heads)
    void declareGoalArguments(Machine& machine);

    /// A predicate of another module, and its name in this one.
    struct Import {
        Functor functor;
        Symbol name{};
    };
    std::vector<Import> allOf(Module module) const;
    /// By the second argument of use_module/2: a list, `all` or `except(List)`.
    std::vector<Import> chosenOf(Module module, Machine& machine, Cell choice) const;

    /// Into the current module. One whose name is taken by another import gets a warning.
    void import(Program& program, Module module, std::span<const Import> imports, Span at,
                Diagnostics& diagnostics);
    void addExports(std::span<const Import> imports);

private:
    std::map<std::filesystem::path, Module> m_modules;
    std::map<Module, std::vector<Functor>> m_exports;
    std::map<Predicate, GoalArguments> m_goalArguments;
};

} // namespace gramwright
