#include "engine/prolog/module_files.h"

#include "engine/prolog/errors.h"
#include "engine/prolog/operators.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

bool isNamed(Machine& machine, Cell term, std::string_view name, std::uint32_t arity) {
    return machine.store().isCompound(term, machine.symbols().intern(name), arity);
}

/// The items of a list such as `[np//1, verb/2 as word]`. Operators need no importing.
std::vector<ModuleFiles::Import> importsListedIn(Machine& machine, Cell list) {
    const Store& store = machine.store();
    std::vector<ModuleFiles::Import> imports;
    for (const Cell item : itemsOf(machine, list)) {
        if (isNamed(machine, item, "op", 3))
            continue;
        const bool isRenamed = isNamed(machine, item, "as", 2);
        for (const Predicate& each :
             predicatesIndicatedBy(machine, isRenamed ? store.argument(item, 0) : item))
            imports.push_back({each.functor, isRenamed ? symbolOf(machine, store.argument(item, 1))
                                                       : each.functor.name});
    }
    return imports;
}

} // namespace

Module ModuleFiles::moduleIn(const std::filesystem::path& loaded) const {
    const auto found = m_modules.find(loaded);
    return found == m_modules.end() ? Module() : found->second;
}

void ModuleFiles::declare(Machine& machine) {
    const Store& store = machine.store();
    current = m_modules[file] =
        moduleNamed(machine.symbols(), symbolOf(machine, machine.argument(0)));
    for (const Cell item : itemsOf(machine, machine.argument(1))) {
        if (isNamed(machine, item, "op", 3))
            declareOperators(machine, store.argument(item, 0), store.argument(item, 1),
                             store.argument(item, 2));
    }
    addExports(importsListedIn(machine, machine.argument(1)));
}

void ModuleFiles::declareGoalArguments(Machine& machine) {
    const Store& store = machine.store();
    std::vector<Cell> heads = oneOrMany(store, machine.argument(0));
    for (MemoryAccount memory(machine.watchdog()); !heads.empty();
         memory.charge(4 * sizeof(Cell))) {
        const auto [module, head] = qualifiedBy(machine, heads.back(), current);
        heads.pop_back();
        if (!isCallable(head))
            raiseTypeError(machine, "callable", head);
        const std::vector<Cell> arguments = argumentsOf(store, head);
        if (store.isCompound(head, ","_sym, 2)) {
            heads.insert(heads.end(), arguments.begin(), arguments.end());
            continue;
        }
        GoalArguments& goals = m_goalArguments[{module, store.functorOf(head)}] = 0;
        for (auto each = arguments.rbegin(); each != arguments.rend(); ++each) {
            const Cell mode = store.deref(*each).cell;
            const bool isGoal = mode.is(Tag::Integer) || mode == Cell::atom(":"_sym) ||
                                mode == Cell::atom("^"_sym) || mode == Cell::atom("//"_sym);
            goals = goals << 1U | (isGoal ? 1U : 0U);
        }
    }
}

std::vector<ModuleFiles::Import> ModuleFiles::allOf(Module module) const {
    std::vector<Import> imports;
    if (const auto exports = m_exports.find(module); module && exports != m_exports.end()) {
        for (const Functor functor : exports->second)
            imports.push_back({functor, functor.name});
    }
    return imports;
}

std::vector<ModuleFiles::Import> ModuleFiles::chosenOf(Module module, Machine& machine,
                                                       Cell choice) const {
    choice = machine.store().deref(choice).handle();
    if (!module || choice == atom(machine, "all"))
        return allOf(module);
    if (!isNamed(machine, choice, "except", 1))
        return importsListedIn(machine, choice);
    std::vector<Import> imports = allOf(module);
    for (const Import& exception : importsListedIn(machine, machine.store().argument(choice, 0))) {
        std::erase_if(imports,
                      [&](const Import& each) { return each.functor == exception.functor; });
        if (exception.name != exception.functor.name)
            imports.push_back(exception);
    }
    return imports;
}

void ModuleFiles::import(Program& program, Module module, std::span<const Import> imports, Span at,
                         Diagnostics& diagnostics) {
    for (const auto& [functor, name] : imports) {
        if (!importPredicate(program, {module, functor}, {current, {name, functor.arity}},
                             m_goalArguments[{module, functor}]))
            diagnostics.warning(
                at, fmt::format("{}/{} is not imported from the module '{}', since another "
                                "module's predicate has that name already",
                                program.symbols().name(name), functor.arity,
                                program.symbols().name(module.value_or(Symbol()))));
    }
}

void ModuleFiles::addExports(std::span<const Import> imports) {
    for (const auto& [functor, name] : imports)
        m_exports[current].push_back({name, functor.arity});
}

} // namespace gramwright
