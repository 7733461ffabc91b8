#include "engine/shell/mini_interpreter.h"

#include "engine/text/number.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {

void MiniInterpreter::show(const Edge& edge, std::optional<EdgeId> id) {
    const Derivation& derivation = edge.derivation;
    std::string_view maker = derivation.kind == Tree::Kind::Word ? "lexicon" : "empty";
    if (derivation.kind == Tree::Kind::Phrase)
        maker = m_topLevel.run().grammar.rules[derivation.source].name;
    std::size_t derivations = 0;
    for (const Derivation* each = &derivation; each != nullptr; each = each->next)
        ++derivations;

    m_dialogue.say("");
    m_dialogue.show(snapshot(m_topLevel.machine(), edge.category));
    m_dialogue.say("");
    if (id)
        m_dialogue.say(fmt::format("    index: {}", *id));
    if (!edge.isEmpty()) {
        m_dialogue.say(fmt::format("     from: {} to: {}\n   string: {}", edge.from, edge.to,
                                   m_topLevel.lastParse().lattice().text(edge.from, edge.to)));
    }
    m_dialogue.say(fmt::format(
        "     rule: {}{}\n# of dtrs: {}", maker,
        derivations > 1 ? fmt::format(" (the first of {} derivations)", derivations) : "",
        derivation.daughters.size()));
}

/// An empty reply takes the first choice, which is what the parser would do unasked.
MiniInterpreter::Action MiniInterpreter::ask(const std::vector<std::string_view>& choices) {
    const auto offers = [&](const std::string& choice) {
        return std::ranges::find(choices, choice) != choices.end();
    };
    while (true) {
        const std::optional<std::string> reply =
            m_dialogue.askForWord(fmt::format("Action({},abort)? ", fmt::join(choices, ",")));
        if (!reply || reply == "abort")
            throw TopLevel::Aborted();
        if (reply->empty())
            return {std::string(choices[0]), {}};

        const std::size_t dash = std::min(reply->find('-'), reply->size());
        Action action{reply->substr(0, dash), {}};
        if (dash < reply->size())
            action.number = numberIn<std::uint32_t>(reply->substr(dash + 1));
        const bool isBare = dash == reply->size();
        if ((isBare && offers(action.name)) || (action.number && offers(action.name + "-#")) ||
            ((isBare || action.number) && offers(action.name + "(-#)")))
            return action;
        m_dialogue.say(
            fmt::format("'{}' is none of these actions. # stands for a number.", *reply));
    }
}

/// Shows an edge and asks, until the action is one that the caller must carry out.
MiniInterpreter::Action MiniInterpreter::decide(const Edge& edge, std::optional<EdgeId> id,
                                                const std::vector<std::string_view>& choices) {
    while (true) {
        show(edge, id);
        Action action = ask(choices);
        if (action.name == "break")
            m_topLevel.takeBreak();
        else if (action.name != "dtr")
            return action;
        else if (const std::optional<EdgeId> daughter = daughterOf(edge, *action.number))
            visitDaughters(*daughter);
    }
}

std::optional<EdgeId> MiniInterpreter::daughterOf(const Edge& edge, std::uint32_t number) {
    const std::span<const EdgeId> daughters = edge.derivation.daughters;
    if (number < 1 || number > daughters.size())
        m_dialogue.say(fmt::format("There is no daughter {}.", number));
    else if (chart()[daughters[number - 1]].isRetracted)
        m_dialogue.say("That daughter has been retracted.");
    else
        return daughters[number - 1];
    return std::nullopt;
}

void MiniInterpreter::visitDaughters(EdgeId first) {
    for (std::vector<EdgeId> path{first}; !path.empty();) {
        const Edge& edge = chart()[path.back()];
        show(edge, path.back());
        const Action action = ask({"parent", "retract", "dtr-#"});
        if (action.name == "retract")
            chart().retract(path.back());
        if (action.name != "dtr")
            path.pop_back();
        else if (const std::optional<EdgeId> daughter = daughterOf(edge, *action.number))
            path.push_back(*daughter);
    }
}

void MiniInterpreter::browse(EdgeId edge) {
    if (decide(chart()[edge], edge, {"continue", "retract", "dtr-#"}).name == "retract")
        chart().retract(edge);
}

bool MiniInterpreter::isAsking(const Edge& edge) {
    if (edge.isEmpty()) // ALE works these out when it compiles.
        return false;
    if (m_stopAt == edge.from)
        m_isGoing = false;
    return !m_isGoing;
}

bool MiniInterpreter::mayAdd(const Edge& edge) {
    if (!isAsking(edge)) {
        if (!edge.isEmpty())
            show(edge, std::nullopt);
        return true;
    }
    const Action action = decide(edge, std::nullopt, {"add", "noadd", "go(-#)", "break", "dtr-#"});
    if (action.name == "go") {
        m_isGoing = true;
        m_stopAt = action.number;
    }
    return action.name != "noadd";
}

ChartSupervisor::Verdict MiniInterpreter::mayDiscard(const Edge& edge, EdgeId moreGeneral) {
    while (isAsking(edge)) {
        m_dialogue.say(fmt::format("\nEdge {} subsumes this new edge:", moreGeneral));
        const Action action =
            decide(edge, std::nullopt, {"noadd", "continue", "break", "dtr-#", "existing"});
        if (action.name != "existing")
            return action.name == "noadd" ? Verdict::Agree : Verdict::Overrule;
        browse(moreGeneral);
        if (chart()[moreGeneral].isRetracted)
            return Verdict::Overrule;
    }
    return Verdict::Agree;
}

ChartSupervisor::Verdict MiniInterpreter::mayRetract(const Edge& edge, EdgeId moreSpecific) {
    while (isAsking(edge)) {
        m_dialogue.say("\nA new edge subsumes this one:");
        const Action action = decide(chart()[moreSpecific], moreSpecific,
                                     {"retract", "continue", "break", "dtr-#", "incoming"});
        if (action.name != "incoming")
            return action.name == "retract" ? Verdict::Agree : Verdict::Overrule;
        if (decide(edge, std::nullopt, {"existing", "noadd", "dtr-#"}).name == "noadd")
            return Verdict::Refuse;
    }
    return Verdict::Agree;
}

} // namespace gramwright
