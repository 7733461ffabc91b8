#include "engine/print/term_text.h"

#include "engine/print/line_form.h"
#include "engine/reader/lexer.h"
#include "engine/reader/operators.h"
#include "engine/text/number.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <unordered_set>
#include <utility>

namespace gramwright {

namespace {

using Kind = Structure::Kind;
using NodeId = Structure::NodeId;

bool isLetter(char c) {
    return static_cast<unsigned char>(c) >= 0x80 || isNameCharacter(static_cast<char32_t>(c));
}

bool isSymbol(char c) {
    return !isLetter(c) && isSymbolCharacter(static_cast<char32_t>(c));
}

class TermWriter {
public:
    TermWriter(const Structure& structure, TermStyle style, const TextBounds& bounds)
        : m_structure(structure), m_style(style), m_bounds(bounds) {}

    std::string write(NodeId root) && {
        m_steps.push_back(term(root, Operator::maxPriority));
        TextGuard guard(m_structure, m_bounds);
        while (!m_steps.empty() && guard.allows(m_text.size())) {
            const Step step = std::move(m_steps.back());
            m_steps.pop_back();
            if (step.kind == Step::Kind::Token)
                append(step.token);
            else if (step.kind == Step::Kind::Gap)
                m_isAtGap = true;
            else if (step.kind == Step::Kind::Term)
                writeTerm(step.node, step.limit);
            else
                writeTail(step.node);
        }
        return std::move(m_text);
    }

private:
    struct Step {
        enum class Kind : std::uint8_t { Token, Term, Tail, Gap };

        Kind kind = Kind::Token;
        NodeId node = 0;
        int limit = 0;
        std::string token;
    };

    static Step token(std::string text) { return {.token = std::move(text)}; }
    static Step term(NodeId node, int limit) { return {Step::Kind::Term, node, limit}; }
    static Step argument(NodeId node) { return term(node, Operator::argumentPriority); }
    static Step tail(NodeId node) { return {Step::Kind::Tail, node}; }

    void then(std::initializer_list<Step> steps) {
        m_steps.insert(m_steps.end(), std::rbegin(steps), std::rend(steps));
    }

    /// Puts a space between two tokens that would otherwise read as one.
    void append(std::string_view text) {
        if (std::exchange(m_isAtGap, false) && !text.empty() &&
            (text[0] == '(' || (m_text.ends_with('-') && text[0] >= '0' && text[0] <= '9')))
            m_text += ' ';
        if (!m_text.empty() && !text.empty() &&
            ((isLetter(m_text.back()) && isLetter(text[0])) ||
             (isSymbol(m_text.back()) && isSymbol(text[0]))))
            m_text += ' ';
        m_text += text;
    }

    std::string name(const std::string& label) const {
        return m_style.quoted ? quotedIfNeeded(label) : label;
    }

    OperatorUses operatorsOf(const Structure::Node& node) const {
        return m_style.operators && m_structure.operators ? m_structure.operators->find(node.label)
                                                          : OperatorUses{};
    }

    void bracketIf(bool needsBrackets) {
        if (needsBrackets) {
            append("(");
            m_steps.push_back(token(")"));
        }
    }

    void writeTerm(NodeId id, int limit) {
        const Structure::Node& node = m_structure[id];
        if (node.kind == Kind::Typed) {
            append(lineForm(m_structure, id, m_bounds));
            return;
        }
        if (node.tag > 0) {
            const bool isFirst = m_tagged.insert(id).second;
            append(fmt::format("#{}{}", node.tag, isFirst ? "=" : ""));
            if (!isFirst)
                return;
        }
        if (node.kind == Kind::Wrapped) {
            m_steps.push_back(term(node.arcs[0].target, limit));
        } else if (node.kind == Kind::Compound) {
            if (!writeSpecial(node) && !writeOperation(node, limit))
                writeCanonical(node);
        } else if (node.kind == Kind::Atom) {
            bracketIf(limit < Operator::argumentPriority && operatorsOf(node));
            append(name(node.label));
        } else {
            append(node.label);
        }
    }

    bool writeSpecial(const Structure::Node& node) {
        const NodeId first = node.arcs[0].target;
        if (node.isTermList()) {
            then({token("["), argument(first), tail(node.arcs[1].target)});
            return true;
        }
        if (node.arcs.size() != 1)
            return false;
        if (node.label == "{}" && m_style.operators) {
            then({token("{"), term(first, Operator::maxPriority), token("}")});
            return true;
        }
        if (node.label != "$VAR" || !m_style.numberedVariables ||
            m_structure[first].kind != Kind::Number)
            return false;
        constexpr unsigned letters = 26;
        const auto number = numberIn<unsigned>(m_structure[first].label);
        if (!number)
            return false;
        append(static_cast<char>('A' + *number % letters) +
               (*number < letters ? "" : std::to_string(*number / letters)));
        return true;
    }

    bool writeOperation(const Structure::Node& node, int limit) {
        const OperatorUses uses = operatorsOf(node);
        const NodeId first = node.arcs[0].target;
        if (node.arcs.size() == 2 && uses.infix) {
            std::string sign = node.label == "," ? "," : name(node.label);
            if (!sign.empty() && isLetter(sign[0]))
                sign = fmt::format(" {} ", sign);
            bracketIf(uses.infix.priority > limit);
            then({term(first, uses.infix.leftLimit()), token(sign),
                  term(node.arcs[1].target, uses.infix.rightLimit())});
        } else if (node.arcs.size() == 1 && uses.prefix) {
            bracketIf(uses.prefix.priority > limit);
            writePrefixed(node, uses.prefix.rightLimit());
        } else if (node.arcs.size() == 1 && uses.postfix) {
            bracketIf(uses.postfix.priority > limit);
            then({term(first, uses.postfix.leftLimit()), token(name(node.label))});
        } else {
            return false;
        }
        return true;
    }

    /// Without a space, `- 1` would read as a number and `\+ (a,b)` as two arguments. The same goes
    /// for the left side of an operand, as in `- 1^2` and `\+ (a;b)=c`.
    void writePrefixed(const Structure::Node& node, int limit) {
        const Structure::Node& operand = m_structure[node.arcs[0].target];
        const OperatorUses uses = operatorsOf(operand);
        const Operator inner = operand.arcs.size() == 2 ? uses.infix : uses.postfix;
        const bool needsSpace = operand.kind == Kind::Number || operand.label == ",";
        m_steps.push_back(term(node.arcs[0].target, limit));
        if (!needsSpace && inner && inner.priority <= limit)
            m_steps.push_back({Step::Kind::Gap});
        m_steps.push_back(token(name(node.label) + (needsSpace ? " " : "")));
    }

    void writeCanonical(const Structure::Node& node) {
        append(name(node.label) + "(");
        for (std::size_t index = node.arcs.size(); index-- > 0;)
            then({argument(node.arcs[index].target),
                  token(index + 1 == node.arcs.size() ? ")" : ",")});
    }

    void writeTail(NodeId id) {
        const Structure::Node& node = m_structure[id];
        if (node.isEmptyTermList())
            append("]");
        else if (node.isTermList() && node.tag == 0)
            then({token(","), argument(node.arcs[0].target), tail(node.arcs[1].target)});
        else
            then({token("|"), argument(id), token("]")});
    }

    const Structure& m_structure;
    TermStyle m_style;
    TextBounds m_bounds;
    std::vector<Step> m_steps;
    std::unordered_set<NodeId> m_tagged;
    std::string m_text;
    bool m_isAtGap = false; ///< Between a prefix operator and the left side of its operand.
};

} // namespace

std::string termText(const Structure& structure, NodeId node, TermStyle style,
                     const TextBounds& bounds) {
    return TermWriter(structure, style, bounds).write(node);
}

bool isInfixOperator(const OperatorTable& operators, std::string_view name) {
    return static_cast<bool>(operators.find(name).infix);
}

std::string quotedIfNeeded(std::string_view name) {
    Lexer lexer(name);
    const Token token = lexer.next();
    if (name == "[]" || name == "{}" || (token.kind == Token::Kind::Name && token.text == name))
        return std::string(name);
    std::string text = "'";
    for (const char c : name) {
        if (c == '\n')
            text += "\\n";
        else if (c == '\t')
            text += "\\t";
        else if (c == '\'' || c == '\\')
            text += {'\\', c};
        else
            text += c;
    }
    return text + "'";
}

} // namespace gramwright
