#include "engine/reader/operators.h"

#include <algorithm>
#include <array>

namespace gramwright {

namespace {

using enum Associativity;

constexpr std::array<std::string_view, 7> associativityNames{"xfx", "xfy", "yfx", "fx",
                                                             "fy",  "xf",  "yf"};

} // namespace

std::optional<Associativity> associativityNamed(std::string_view name) {
    const auto* const found = std::ranges::find(associativityNames, name);
    if (found == associativityNames.end())
        return std::nullopt;
    return static_cast<Associativity>(found - associativityNames.begin());
}

std::string_view nameOf(Associativity associativity) {
    return associativityNames.at(static_cast<std::size_t>(associativity));
}

int Operator::leftLimit() const {
    return associativity == Yfx || associativity == Yf ? priority : priority - 1;
}

int Operator::rightLimit() const {
    return associativity == Xfy || associativity == Fy ? priority : priority - 1;
}

OperatorTable OperatorTable::standard() {
    OperatorTable table;
    table.define(1200, Xfx, {":-", "-->"});
    table.define(1200, Fx, {":-", "?-"});
    table.define(1150, Fx, {"dynamic", "discontiguous", "multifile", "initialization"});
    table.define(1100, Xfy, {";"});
    table.define(1050, Xfy, {"->", "*->"});
    table.define(1000, Xfy, {","});
    table.define(900, Fy, {"\\+"});
    table.define(700, Xfx,
                 {"=", "\\=", "==", "\\==", "@<", "@>", "@=<", "@>=", "=..", "=@=", "\\=@=", "is",
                  "=:=", "=\\=", "<", ">", "=<", ">="});
    table.define(500, Yfx, {"+", "-", "/\\", "\\/", "xor"});
    table.define(400, Yfx, {"*", "/", "//", "mod", "rem", "div", "<<", ">>"});
    table.define(200, Xfx, {"**"});
    table.define(200, Xfy, {"^", ":"});
    table.define(200, Fy, {"-", "+", "\\"});
    table.define(1, Fx, {"$"});
    return table;
}

void OperatorTable::define(int priority, Associativity associativity,
                           std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        OperatorUses& uses = m_entries[std::string(name)];
        const Operator defined{priority, associativity};
        if (associativity == Fx || associativity == Fy)
            uses.prefix = defined;
        else if (associativity == Xf || associativity == Yf)
            uses.postfix = defined;
        else
            uses.infix = defined;
    }
}

OperatorUses OperatorTable::find(std::string_view name) const {
    const auto found = m_entries.find(name);
    return found == m_entries.end() ? OperatorUses{} : found->second;
}

} // namespace gramwright
