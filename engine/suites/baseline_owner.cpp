#include "engine/suites/baseline_owner.h"

#include "engine/text/atomic_write.h"
#include "engine/text/grammar_file.h"

#include <fmt/format.h>

#include <set>

namespace gramwright {
namespace {

namespace fs = std::filesystem;

/// From 0, if they share no sentence, to 1, if they have the same ones.
double likenessOf(const std::vector<SuiteItem>& items, const Baseline& baseline) {
    std::set<std::string> all;
    for (const SuiteItem& item : items)
        all.insert(tidied(baseline.contains(item.asWritten) ? item.asWritten : item.sentence));
    const auto shared = static_cast<std::size_t>(std::ranges::count_if(
        all, [&](const std::string& sentence) { return baseline.contains(sentence); }));
    return shared == 0 ? 0
                       : static_cast<double>(shared) /
                             static_cast<double>(all.size() + baseline.size() - shared);
}

/// The usual ones first. A large file with any other ending is more likely some program's output.
std::vector<fs::path> endingsBeside(const fs::path& baseline) {
    constexpr std::uintmax_t largestOddSuite = 1U << 20U;
    std::vector<fs::path> endings{".suite", ".txt", ".csv", ".tsv"};
    std::set<fs::path> others;
    std::error_code error;
    for (fs::directory_iterator file(fs::absolute(baseline).parent_path(), error), end; file != end;
         file.increment(error)) {
        if (file->path().stem() == baseline.stem() && file->file_size(error) <= largestOddSuite)
            others.insert(file->path().extension());
    }
    std::ranges::copy_if(others, std::back_inserter(endings), [&](const fs::path& ending) {
        return ending != baseline.extension() && ending != ".gramwright" &&
               std::ranges::find(endings, ending) == endings.end();
    });
    return endings;
}

/// The suites that would have been recorded there, in their order of precedence.
std::vector<Suite> suitesBeside(const fs::path& baseline, const Suite& suite,
                                const Suite& ownItems) {
    std::vector<Suite> found;
    for (const fs::path& ending : endingsBeside(baseline)) {
        const fs::path file = fs::path(baseline).replace_extension(ending);
        try {
            if (isSameFile(file, suite.path))
                found.push_back(suite);
            else if (std::error_code absent;
                     fs::is_regular_file(file, absent) && !isSameFile(file, ownItems.path))
                found.push_back({file, loadSuite(file)});
        } catch (const FileError&) {
            found.push_back({file}); // It keeps its claim while it is being mended.
        }
    }
    for (const Suite* other : {&suite, &ownItems}) {
        if (!other->items.empty() && isSameFile(baselinePathFor(other->path), baseline))
            found.push_back(*other);
    }
    return found;
}

/// Empty if nothing shows whose it is.
fs::path ownerOf(const fs::path& baseline, const Suite& suite, const Suite& ownItems) {
    std::error_code absent;
    if (!fs::is_regular_file(baseline, absent) || isStream(baseline))
        return {};
    const fs::path usual = fs::path(baseline).replace_extension(".suite");
    fs::path owner = fs::exists(usual, absent) ? usual : fs::path();
    try {
        // A suite that is gone has been renamed, perhaps along with its baseline.
        if (fs::path named = suiteNamedIn(baseline); fs::exists(named, absent))
            return named;
        const std::vector<Suite> claimants = suitesBeside(baseline, suite, ownItems);
        if (std::ranges::all_of(
                claimants, [&](const Suite& each) { return isSameFile(each.path, suite.path); }))
            return {};
        const Baseline stored = loadBaseline(baseline);
        double best = 0;
        for (const Suite& claimant : claimants) {
            if (const double likeness = likenessOf(claimant.items, stored); likeness > best) {
                best = likeness;
                owner = claimant.path;
            }
        }
    } catch (const FileError&) {
        // The damage is reported when the baseline is compared with, or mended by recording it.
    }
    return owner;
}

} // namespace

fs::path findBaseline(const Suite& suite, const Suite& ownItems) {
    fs::path usual = baselinePathFor(suite.path);
    fs::path longer = fs::path(suite.path) += ".baseline";
    std::error_code absent;
    if (fs::exists(longer, absent))
        return longer;
    fs::path owner = ownerOf(usual, suite, ownItems);
    if (const fs::path first = fs::path(usual).replace_extension(".suite");
        owner.empty() && fs::exists(first, absent))
        owner = first;
    return owner.empty() || isSameFile(owner, suite.path) ? usual : longer;
}

void checkMayRecord(const Suite& suite, const Suite& ownItems, const fs::path& path) {
    checkBaselineIsReplaceable(path);
    const fs::path owner = ownerOf(path, suite, ownItems);
    if (!owner.empty() && !isSameFile(owner, suite.path))
        throw FileError(fmt::format("will not overwrite '{}': it is the baseline of '{}'; name "
                                    "another file, or delete that one",
                                    path.string(), owner.filename().string()));
}

const StoredParse* storedParseOf(const SuiteItem& item, const Baseline& baseline) {
    if (const auto stored = baseline.find(tidied(item.sentence)); stored != baseline.end())
        return &stored->second;
    // If an older version found no reading, that was because it took the notes for words.
    const auto older = baseline.find(item.asWritten);
    return older == baseline.end() || older->second.count == "0" ? nullptr : &older->second;
}

} // namespace gramwright
