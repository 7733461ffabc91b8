#pragma once

#include "widgets/editor/grammar_editor.h"

namespace gramwright {

struct Completion {
    QString name;
    TextRole role = TextRole::Plain;

    bool operator==(const Completion&) const = default;
};

/// Offers names in an editor as they are typed. Each has a dot in the colour of its role.
class Completer : public QObject {
    Q_OBJECT

public:
    /// Gives the names that start with a text.
    using Source = std::function<std::vector<Completion>(const QString& prefix)>;

    Completer(GrammarEditor& editor, Source source);

    /// Offers names now, however little has been typed.
    void complete();

private:
    void offer(bool wasAskedFor);
    void registerDots();

    GrammarEditor& m_editor;
    Source m_source;
};

} // namespace gramwright
