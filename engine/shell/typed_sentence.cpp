#include "engine/lexicon/sentence.h"
#include "engine/prolog/terms.h"
#include "engine/runtime/strategy.h"
#include "engine/shell/top_level.h"

namespace gramwright {

std::vector<std::string> wordsIn(Run& run, Cell sentence) {
    Machine& machine = run.machine;
    const Lexicon& lexicon = *run.lexicon;
    const ListPrefix list = listPrefix(machine.store(), sentence);
    const auto isCode = [](Cell item) { return item.is(Tag::Integer) && item.integer() >= ' '; };
    const auto isWord = [&](Cell item) { return !lexicon.find(atomicText(machine, item)).empty(); };
    std::vector<std::string> words;
    if (list.items.empty() && !list.isProper()) {
        words = wordsOf(run, atomicText(machine, sentence));
    } else if (std::ranges::all_of(list.items, isCode) &&
               !std::ranges::all_of(list.items, isWord)) {
        words = wordsOf(run, listText(machine, sentence));
    } else {
        for (const Cell word : itemsOf(machine, sentence)) {
            if (machine.store().deref(word).cell.is(Tag::Variable))
                throw BadInput("a word that begins with a capital is a variable; quote it, or the "
                               "whole sentence");
            words.push_back(atomicText(machine, word));
        }
    }
    if (const std::optional<std::string> message = unknownWords(words, lexicon))
        throw BadInput(*message);
    return words;
}

} // namespace gramwright
