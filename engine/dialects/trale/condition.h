#pragma once

#include "engine/grammar/form.h"
#include "engine/machine/store.h"

namespace gramwright::trale {

/// What a delayed goal waits for: that some descriptions subsume their values. Testing adds no
/// information to the values, so it never guesses.
class Condition {
public:
    using Roots = std::pmr::vector<Address>;

    struct Untestable : std::runtime_error {
        using std::runtime_error::runtime_error;
    };

    /// The form is a goal of All, Any and `Describe [Variable, Description]`. `variables` lists its
    /// variables in the order of the values that `test` gets. Throws Untestable.
    Condition(const Form& form, std::span<const std::uint32_t> variables,
              const Signature& signature);

    /// If the condition holds, gives the variables that only it names their values. If it does
    /// not, `roots` gets those that must change before it can; there are none if it never can.
    bool test(Store& store, std::span<const Cell> variables, Roots& roots) const;

private:
    /// A test of the value in a place, or the fetching of one. The first places are the variables.
    struct Step {
        Form::Kind kind = Form::Kind::Type;
        std::uint32_t place = 0;
        std::uint32_t id = 0;    ///< A type, a feature, or a variable's place.
        std::uint32_t parts = 0; ///< The first place for what is fetched.
        Cell constant;
    };
    struct Alternative {
        std::vector<Step> steps;
        std::uint32_t placeCount = 0;
    };
    class Attempt;

    std::vector<Alternative> m_alternatives;
};

} // namespace gramwright::trale
