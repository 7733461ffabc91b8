// is/2 and the comparisons. Integers have the 60 bits of a cell; to pass them is an error.

#include "engine/prolog/builtins.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/terms.h"
#include "engine/reader/lexer.h"

#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

namespace gramwright {

namespace {

struct Number {
    bool isFloat = false;
    std::int64_t integer = 0;
    double real = 0; ///< An integer's value too.
};

std::partial_ordering orderOf(Number a, Number b) {
    return a.isFloat || b.isFloat ? a.real <=> b.real : a.integer <=> b.integer;
}

/// The arguments of one arithmetic function, with the checks that its result needs.
class Operands {
public:
    Operands(Machine& machine, std::span<const Number> numbers)
        : m_machine(machine), m_numbers(numbers) {}

    Number operator[](std::size_t index) const { return m_numbers[index]; }
    bool areIntegers() const { return std::ranges::none_of(m_numbers, &Number::isFloat); }
    double real(std::size_t index) const { return m_numbers[index].real; }

    std::int64_t integer(std::size_t index) const {
        if (m_numbers[index].isFloat)
            raiseTypeError(m_machine, "integer", m_machine.store().newFloat(real(index)));
        return m_numbers[index].integer;
    }
    std::int64_t divisor() const {
        if (integer(1) == 0)
            fault("zero_divisor");
        return integer(1);
    }

    Number whole(std::int64_t value) const {
        if (value > maxInteger || value < -maxInteger - 1)
            fault("int_overflow");
        return {false, value, static_cast<double>(value)};
    }
    Number fraction(double value) const {
        if (!std::isfinite(value))
            fault(std::isnan(value) ? "undefined" : "float_overflow");
        return {true, 0, value};
    }
    Number rounded(double (*round)(double)) const {
        if (!m_numbers[0].isFloat)
            return m_numbers[0];
        if (std::abs(real(0)) > static_cast<double>(maxInteger))
            fault("int_overflow");
        return whole(static_cast<std::int64_t>(round(real(0))));
    }
    Number product(std::int64_t a, std::int64_t b) const {
        if (std::abs(static_cast<double>(a) * static_cast<double>(b)) >
            2.0 * static_cast<double>(maxInteger))
            fault("int_overflow");
        return whole(a * b);
    }

    /// From 0 up to 1. The ranks of a run are a counter of its own, so a run can be repeated.
    double random() const {
        constexpr std::uint64_t goldenRatio = 0x9E3779B97F4A7C15;
        m_machine.noteSideEffect();
        std::mt19937_64 generator(static_cast<std::uint64_t>(m_machine.program().newRank()) *
                                  goldenRatio);
        return std::uniform_real_distribution()(generator);
    }

    [[noreturn]] void fault(std::string_view what) const {
        raiseError(m_machine, "evaluation_error", {atom(m_machine, what)});
    }

private:
    Machine& m_machine;
    std::span<const Number> m_numbers;
};

using In = const Operands&;

Number divide(In x) {
    if (x.real(1) == 0)
        x.fault("zero_divisor");
    if (x.areIntegers() && x.integer(0) % x.integer(1) == 0)
        return x.whole(x.integer(0) / x.integer(1));
    return x.fraction(x.real(0) / x.real(1));
}

std::int64_t modulo(In x) {
    const std::int64_t remainder = x.integer(0) % x.divisor();
    return remainder != 0 && (remainder < 0) != (x.divisor() < 0) ? remainder + x.divisor()
                                                                  : remainder;
}

Number power(In x) {
    if (!x.areIntegers() || x.integer(1) < 0)
        return x.fraction(std::pow(x.real(0), x.real(1)));
    Number result = x.whole(1);
    std::int64_t base = x.integer(0);
    for (std::int64_t exponent = x.integer(1); exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1)
            result = x.product(result.integer, base);
        if (exponent > 1)
            base = x.product(base, base).integer;
    }
    return result;
}

Number shiftLeft(In x, std::int64_t places) {
    constexpr std::int64_t widest = 62;
    if (places < 0)
        return x.whole(x.integer(0) >> std::min(-places, widest));
    return x.product(x.integer(0), std::int64_t{1} << std::min(places, widest));
}

Number logarithm(In x) {
    if (x.real(0) <= 0)
        x.fault("undefined");
    return x.fraction(std::log(x.real(0)));
}

Number sign(In x) {
    const int sign = static_cast<int>(x.real(0) > 0) - static_cast<int>(x.real(0) < 0);
    return x.areIntegers() ? x.whole(sign) : x.fraction(sign);
}

struct Function {
    std::string_view name;
    std::uint32_t arity = 0;
    Number (*apply)(In) = nullptr;
};

// clang-format off
constexpr auto functions = std::to_array<Function>({
    {"+", 2, [](In x) { return x.areIntegers() ? x.whole(x[0].integer + x[1].integer)
                                               : x.fraction(x.real(0) + x.real(1)); }},
    {"-", 2, [](In x) { return x.areIntegers() ? x.whole(x[0].integer - x[1].integer)
                                               : x.fraction(x.real(0) - x.real(1)); }},
    {"*", 2, [](In x) { return x.areIntegers() ? x.product(x[0].integer, x[1].integer)
                                               : x.fraction(x.real(0) * x.real(1)); }},
    {"-", 1, [](In x) { return x.areIntegers() ? x.whole(-x[0].integer)
                                               : x.fraction(-x.real(0)); }},
    {"abs", 1, [](In x) { return x.areIntegers() ? x.whole(std::abs(x[0].integer))
                                                 : x.fraction(std::abs(x.real(0))); }},
    {"+", 1, [](In x) { return x[0]; }},
    {"/", 2, divide},
    {"//", 2, [](In x) { return x.whole(x.integer(0) / x.divisor()); }},
    {"rem", 2, [](In x) { return x.whole(x.integer(0) % x.divisor()); }},
    {"mod", 2, [](In x) { return x.whole(modulo(x)); }},
    {"div", 2, [](In x) { return x.whole((x.integer(0) - modulo(x)) / x.divisor()); }},
    {"gcd", 2, [](In x) { return x.whole(std::gcd(x.integer(0), x.integer(1))); }},
    {"^", 2, power},
    {"**", 2, power},
    {"sign", 1, sign},
    {"min", 2, [](In x) { return orderOf(x[1], x[0]) < 0 ? x[1] : x[0]; }},
    {"max", 2, [](In x) { return orderOf(x[1], x[0]) > 0 ? x[1] : x[0]; }},
    {"/\\", 2, [](In x) { return x.whole(x.integer(0) & x.integer(1)); }},
    {"\\/", 2, [](In x) { return x.whole(x.integer(0) | x.integer(1)); }},
    {"xor", 2, [](In x) { return x.whole(x.integer(0) ^ x.integer(1)); }},
    {"\\", 1, [](In x) { return x.whole(~x.integer(0)); }},
    {"<<", 2, [](In x) { return shiftLeft(x, x.integer(1)); }},
    {">>", 2, [](In x) { return shiftLeft(x, -x.integer(1)); }},
    {"truncate", 1, [](In x) { return x.rounded([](double v) { return std::trunc(v); }); }},
    {"integer", 1, [](In x) { return x.rounded([](double v) { return std::round(v); }); }},
    {"round", 1, [](In x) { return x.rounded([](double v) { return std::round(v); }); }},
    {"ceiling", 1, [](In x) { return x.rounded([](double v) { return std::ceil(v); }); }},
    {"floor", 1, [](In x) { return x.rounded([](double v) { return std::floor(v); }); }},
    {"float", 1, [](In x) { return x.fraction(x.real(0)); }},
    {"float_integer_part", 1, [](In x) { return x.fraction(std::trunc(x.real(0))); }},
    {"float_fractional_part", 1, [](In x) { return x.fraction(std::fmod(x.real(0), 1.0)); }},
    {"sqrt", 1, [](In x) { return x.fraction(std::sqrt(x.real(0))); }},
    {"exp", 1, [](In x) { return x.fraction(std::exp(x.real(0))); }},
    {"log", 1, logarithm},
    {"sin", 1, [](In x) { return x.fraction(std::sin(x.real(0))); }},
    {"cos", 1, [](In x) { return x.fraction(std::cos(x.real(0))); }},
    {"tan", 1, [](In x) { return x.fraction(std::tan(x.real(0))); }},
    {"asin", 1, [](In x) { return x.fraction(std::asin(x.real(0))); }},
    {"acos", 1, [](In x) { return x.fraction(std::acos(x.real(0))); }},
    {"atan", 1, [](In x) { return x.fraction(std::atan(x.real(0))); }},
    {"atan2", 2, [](In x) { return x.fraction(std::atan2(x.real(0), x.real(1))); }},
    {"random", 1, [](In x) { return x.whole(static_cast<std::int64_t>(x.random() * x.real(0))); }},
    {"random_float", 0, [](In x) { return x.fraction(x.random()); }},
    {"pi", 0, [](In x) { return x.fraction(std::numbers::pi); }},
    {"e", 0, [](In x) { return x.fraction(std::numbers::e); }},
    {"max_integer", 0, [](In x) { return x.whole(maxInteger); }},
    {"min_integer", 0, [](In x) { return x.whole(-maxInteger - 1); }},
});
// clang-format on

/// Nearly every sum in a grammar is a few small integers and the commonest operators. This works
/// those out without a table or a stack, and gives nothing for any other.
template <int depth>
std::optional<std::int64_t> simpleSum(const Store& store, Cell expression) {
    const Cell top = store.deref(expression).cell;
    if (top.is(Tag::Integer))
        return top.integer();
    if constexpr (depth > 0) {
        if (!top.is(Tag::Compound) || store.functorOf(top).arity != 2)
            return std::nullopt;
        const auto left = simpleSum<depth - 1>(store, store.argument(top, 0));
        const auto right = simpleSum<depth - 1>(store, store.argument(top, 1));
        // Operands of 30 bits cannot overflow.
        constexpr std::int64_t largest = (1 << 29) - 1;
        if (!left || !right || std::abs(*left) > largest || std::abs(*right) > largest)
            return std::nullopt;
        switch (store.functorOf(top).name) {
        case "+"_sym:
            return *left + *right;
        case "-"_sym:
            return *left - *right;
        case "*"_sym:
            return *left * *right;
        case "//"_sym:
            return *right != 0 ? std::optional(*left / *right) : std::nullopt;
        case "mod"_sym:
            return *left >= 0 && *right > 0 ? std::optional(*left % *right) : std::nullopt;
        default:
            break;
        }
    }
    return std::nullopt;
}

class Evaluator {
public:
    explicit Evaluator(Builtins& builtins) {
        for (const Function& function : functions)
            m_functions.emplace(Functor{builtins.symbol(function.name), function.arity},
                                function.apply);
    }

    Number evaluate(Machine& machine, Cell expression) const {
        const Store& store = machine.store();
        if (const std::optional<std::int64_t> sum = simpleSum<3>(store, expression))
            return numberOf(store, Cell::integer(*sum));
        const Cell top = store.deref(expression).cell;
        if (isNumber(top))
            return numberOf(store, top);
        if (top.is(Tag::Compound) && store.functorOf(top).arity == 2) {
            const Cell left = store.deref(store.argument(top, 0)).cell;
            const Cell right = store.deref(store.argument(top, 1)).cell;
            if (isNumber(left) && isNumber(right))
                return apply(machine, store.functorOf(top),
                             {{numberOf(store, left), numberOf(store, right)}});
        }
        return evaluateNested(machine, expression);
    }

private:
    static Number numberOf(const Store& store, Cell cell) {
        if (cell.is(Tag::Float))
            return {true, 0, store.floatOf(cell)};
        return {false, cell.integer(), static_cast<double>(cell.integer())};
    }

    Number apply(Machine& machine, Functor functor, std::span<const Number> operands) const {
        const auto function = m_functions.find(functor);
        if (function == m_functions.end())
            raiseTypeError(machine, "evaluable", indicatorOf(machine.store(), functor));
        return function->second(Operands(machine, operands));
    }

    /// A Functor cell among those waiting says that its operands are done.
    Number evaluateNested(Machine& machine, Cell expression) const {
        constexpr std::uint32_t stepsBetweenChecks = 1U << 16U;
        const Store& store = machine.store();
        Stack<Cell> waiting(machine.watchdog());
        Stack<Number> done(machine.watchdog());
        waiting.push(expression);
        for (std::uint32_t step = 1; !waiting.empty(); ++step) {
            if (step % stepsBetweenChecks == 0)
                machine.watchdog().check();
            const Value value = store.deref(waiting.pop());
            const Cell cell = value.cell;
            if (isNumber(cell)) {
                done.push(numberOf(store, cell));
            } else if (cell.is(Tag::Functor)) {
                const Number result =
                    apply(machine, cell.functor(), done.items().last(cell.arity()));
                done.truncate(done.size() - cell.arity());
                done.push(result);
            } else if (isOneItemList(store, cell)) { // As in "a", for the code of a letter.
                waiting.push(store.argument(cell, 0));
            } else if (isCallable(cell)) {
                waiting.push(Cell::header(store.functorOf(cell)));
                for (std::uint32_t index = store.functorOf(cell).arity; index-- > 0;)
                    waiting.push(store.argument(cell, index));
            } else {
                raiseTypeError(machine, "evaluable", value.handle());
            }
        }
        return done.back();
    }

    static bool isOneItemList(const Store& store, Cell cell) {
        return store.isCompound(cell, "."_sym, 2) &&
               store.deref(store.argument(cell, 1)).cell == Cell::atom("[]"_sym);
    }

    std::unordered_map<Functor, Number (*)(In), Functor::Hash> m_functions;
};

} // namespace

void defineArithmetic(Builtins& builtins) {
    const auto evaluator = std::make_shared<const Evaluator>(builtins);
    builtins.reserve("is", 2, [evaluator](Machine& m) {
        const Number value = evaluator->evaluate(m, m.argument(1));
        return m.unifyArgument(0, value.isFloat ? m.store().newFloat(value.real)
                                                : Cell::integer(value.integer));
    });
    const auto comparison = [&](std::string_view name, bool (*holds)(std::partial_ordering)) {
        builtins.reserve(name, 2, [evaluator, holds](Machine& m) {
            const Number left = evaluator->evaluate(m, m.argument(0));
            return holds(orderOf(left, evaluator->evaluate(m, m.argument(1))));
        });
    };
    comparison("=:=", [](std::partial_ordering order) { return std::is_eq(order); });
    comparison("=\\=", [](std::partial_ordering order) { return std::is_neq(order); });
    comparison("<", [](std::partial_ordering order) { return std::is_lt(order); });
    comparison(">", [](std::partial_ordering order) { return std::is_gt(order); });
    comparison("=<", [](std::partial_ordering order) { return std::is_lteq(order); });
    comparison(">=", [](std::partial_ordering order) { return std::is_gteq(order); });
}

} // namespace gramwright
