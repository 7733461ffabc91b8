#include "engine/dialects/gulp/survey.h"

#include "engine/prolog/loader.h"
#include "engine/text/encoding.h"
#include "engine/text/unicode.h"

namespace gramwright::gulp {

namespace {

namespace fs = std::filesystem;
using Kind = Token::Kind;

bool isWord(const Token& token) {
    return token.kind == Kind::QuotedName ||
           (token.kind == Kind::Name && isNameCharacter(codePointAt(token.text, 0).value));
}

bool hasGulpEnding(const fs::path& file) {
    const std::string ending = lowerCased(file.extension().string());
    return ending == ".glp" || ending == ".gulp";
}

class Survey {
public:
    Survey(std::span<const fs::path> files, const FileReader& read)
        : m_waiting(files.begin(), files.end()) {
        constexpr std::size_t mostFiles = 1000;
        std::set<fs::path> seen;
        while (!m_waiting.empty() && seen.size() < mostFiles) {
            m_file = m_waiting.back().lexically_normal();
            m_waiting.pop_back();
            if (!seen.insert(m_file).second)
                continue;
            if (const std::optional<std::string> text = read(m_file)) {
                m_namesGulp = m_namesGulp || hasGulpEnding(m_file);
                scan(*text);
            }
        }
    }

    bool showsGulp() const {
        return m_namesGulp || isUndeclared("..") || isUndeclared("::") || isUndeclared("~");
    }

    bool isProlog() const {
        return m_hasClauses && !m_declaresTypes &&
               (m_hasGrammarRules || std::ranges::includes(m_declared, m_foreign));
    }

    Style style() const {
        const bool isPlain = !showsGulp();
        const auto isLeft = [&](const char* name) {
            return !isPlain || !m_declared.contains(name);
        };
        return {.isPlain = isPlain,
                .hasColon = isLeft(":") && !(isPlain && m_hasOwnColon),
                .hasTilde = !m_declared.contains("~"),
                .hasDots = isLeft(".."),
                .hasDoubleColon = isLeft("::"),
                .writesTilde = isUndeclared("~"),
                .mayMeanFeatures = isPlain && m_hasOwnColon && m_hasPairInRule,
                .modules = modules()};
    }

private:
    /// `cat:np --> ...` has a structure on its left. But `new:v` and `old:v` would be structures
    /// that unify, which nobody means unless further features keep them apart.
    std::set<std::string> modules() const {
        if (isUndeclared("..") || isUndeclared("::") || isUndeclared("~"))
            return {};
        std::set<std::string> names = m_modules;
        if (m_beforeRules.size() > 1)
            names.insert(m_beforeRules.begin(), m_beforeRules.end());
        return names;
    }

    bool isUndeclared(const char* name) const {
        return m_used.contains(name) && !m_declared.contains(name);
    }

    void scan(std::string_view text) {
        forEachStatement(
            text,
            [this](std::span<const Token> statement) {
                const bool isEnded = !statement.empty() && statement.back().kind == Kind::FullStop;
                m_tokens = statement.first(statement.size() - (isEnded ? 1 : 0));
                scanStatement();
            },
            [](const Token&) {});
    }

    Token at(std::size_t index) const {
        return index < m_tokens.size() ? m_tokens[index] : Token();
    }

    void scanStatement() {
        const bool isDirective = at(0).isOneOf({":-", "?-"});
        if (isDirective)
            noteLoading();
        else if (at(0).isName() && (at(1).is('(') || at(1).isOneOf({":-", "-->"})))
            m_hasClauses = true;
        if (isDirective && at(1).isOneOf({"module"}) && at(2).is('('))
            m_modules.emplace(at(3).text);
        m_declaresTypes = m_declaresTypes || at(1).isOneOf({"sub", "intro"}) ||
                          (at(0).isOneOf({"signature"}) && at(1).is('(') && m_tokens.size() == 4);
        int depth = 0;
        for (std::size_t index = 0; index < m_tokens.size(); ++index) {
            const Token& token = m_tokens[index];
            depth += token.opens() ? 1 : 0;
            depth -= token.closes() ? 1 : 0;
            if (depth == 0 && index > 0 && !isDirective)
                noteNeck(index);
            noteName(index);
        }
    }

    /// The operators with which the other formalisms declare things.
    void noteNeck(std::size_t index) {
        const Token& token = m_tokens[index];
        m_hasGrammarRules = m_hasGrammarRules || token.isOneOf({"-->"});
        if (token.isOneOf({"--->", "===>", "**>", "+++>"}) ||
            (token.isOneOf({"if", "macro", "cons", "rule", "lex_rule"}) &&
             (at(index - 1).is(')') || isWord(at(index - 1)))))
            m_foreign.emplace(token.text);
    }

    void noteName(std::size_t index) {
        const Token& token = m_tokens[index];
        const Token before = at(index - 1);
        const Token after = at(index + 1);
        if (token.isOneOf({"op"}) && after.is('(')) {
            noteDeclared(index + 2);
        } else if (token.isOneOf(
                       {"g_features", "g_translate", "g_display", "display_feature_structure"})) {
            m_namesGulp = true;
        } else if (token.isOneOf({"..", "::"})) {
            if (isWord(after) && at(index + 2).isOneOf({":", "~"}))
                m_used.emplace(token.text);
        } else if (token.isOneOf({"~"})) {
            if (isWord(before))
                m_used.emplace(token.text);
        } else if (token.isOneOf({":"})) {
            m_hasOwnColon =
                m_hasOwnColon || before.kind == Kind::Variable || before.is(']') || before.is(')');
            m_hasPairInRule =
                m_hasPairInRule || (m_hasGrammarRules && isWord(before) && index > 2 &&
                                    at(index - 2).is('(') && !at(index + 2).is('('));
            if (isWord(before))
                noteQualifier(index - 1);
        }
    }

    /// Of a name that a colon follows.
    void noteQualifier(std::size_t index) {
        const Token& name = m_tokens[index];
        const bool beginsRule = index == 0 && std::ranges::any_of(m_tokens, [](const Token& each) {
                                    return each.isOneOf({"-->"});
                                });
        const bool isInGoal = at(index + 3).is('(') || at(0).isOneOf({":-"});
        m_hasClauses = m_hasClauses || beginsRule;
        if (beginsRule)
            m_beforeRules.emplace(name.text);
        else if (index == 0 || (isInGoal && name.isOneOf({"user", "lists"})) ||
                 (at(index - 1).is('(') && at(index - 2).isOneOf({"assert", "asserta", "assertz"})))
            m_modules.emplace(name.text);
    }

    void noteDeclared(std::size_t index) {
        for (int commas = 0, depth = 0; index < m_tokens.size() && depth >= 0; ++index) {
            const Token& token = m_tokens[index];
            depth += (token.is('(') ? 1 : 0) - (token.is(')') ? 1 : 0);
            commas += token.is(',') ? 1 : 0;
            if (commas >= 2 && token.isName())
                m_declared.emplace(token.text);
        }
    }

    void noteLoading() {
        m_hasOwnColon = m_hasOwnColon || at(1).isOneOf({"module"});
        m_namesGulp = m_namesGulp || (at(1).isOneOf({"load"}) && isWord(at(2)));
        m_declaresTypes = m_declaresTypes || at(1).isOneOf({"compile_gram"});
        if (!at(1).is('[') && !at(1).isOneOf({"load", "consult", "reconsult", "compile", "include",
                                              "ensure_loaded", "use_module", "load_files"}))
            return;
        fs::path name;
        for (std::size_t index = 2; index < m_tokens.size(); ++index) {
            if (!isWord(m_tokens[index]) || at(index + 1).is('('))
                continue;
            name /= m_tokens[index].text;
            if (!at(index + 1).isOneOf({"/"}))
                follow(std::exchange(name, {}));
        }
    }

    void follow(const fs::path& name) {
        if (isGulpItself(name)) {
            m_namesGulp = true;
            return;
        }
        for (const char* ending : {"", ".pl", ".glp"})
            m_waiting.push_back((m_file.parent_path() / name) += ending);
    }

    std::vector<fs::path> m_waiting;
    fs::path m_file;
    std::span<const Token> m_tokens; ///< Of one statement.

    std::set<std::string> m_declared; ///< As operators.
    std::set<std::string> m_used;     ///< Operators that stand where GULP has them.
    std::set<std::string> m_foreign;
    std::set<std::string> m_modules;
    std::set<std::string> m_beforeRules; ///< Each begins a grammar rule, and a colon follows.
    bool m_namesGulp = false;
    bool m_hasClauses = false;
    bool m_hasGrammarRules = false;
    bool m_declaresTypes = false;
    bool m_hasPairInRule = false; ///< Such as np(num:sg).
    bool m_hasOwnColon = false;   ///< It has modules, or pairs that begin with no feature.
};

} // namespace

Style styleOf(std::span<const fs::path> files, const FileReader& read) {
    return Survey(files, read).style();
}

Evidence evidence(const GrammarFile& file) {
    if (hasGulpEnding(file.path))
        return Evidence::Certain;
    const Survey survey({&file.path, 1}, [&](const fs::path& path) -> std::optional<std::string> {
        if (path == file.path.lexically_normal())
            return file.text;
        return textIfReadable(path, {});
    });
    if (!survey.isProlog())
        return Evidence::None;
    return survey.showsGulp() ? Evidence::Likely : Evidence::Possible;
}

std::optional<std::string> textIfReadable(const fs::path& file, const Limits& limits) {
    if (std::error_code ignored; !fs::is_regular_file(file, ignored))
        return std::nullopt;
    try {
        return readGrammarFile(file, limits);
    } catch (const FileError&) { // Loading the file will report it.
        return std::nullopt;
    }
}

bool isGulpItself(const fs::path& file) {
    const std::string name = lowerCased(file.stem().string());
    return !hasGulpEnding(file) && (name == "gulp" || name == "gulp3" || name == "gulp4" ||
                                    name == "gulp3swi" || name == "gulp4swi");
}

} // namespace gramwright::gulp
