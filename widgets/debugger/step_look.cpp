#include "widgets/debugger/step_look.h"

#include <QObject>

namespace gramwright {

Ink inkOf(Port port) {
    constexpr std::array inks{Ink::Accent, Ink::Term, Ink::Tag, Ink::Error, Ink::Muted};
    static_assert(inks.size() == portNames.size());
    return inks.at(static_cast<std::size_t>(port));
}

QString portText(Port port) {
    constexpr auto texts =
        std::to_array<const char*>({QT_TR_NOOP("Call"), QT_TR_NOOP("Exit"), QT_TR_NOOP("Redo"),
                                    QT_TR_NOOP("Fail"), QT_TR_NOOP("Finished")});
    static_assert(texts.size() == portNames.size());
    return QObject::tr(texts.at(static_cast<std::size_t>(port)));
}

QString kindText(StepKind kind) {
    constexpr auto texts = std::to_array<const char*>(
        {QT_TR_NOOP("Descriptions"), QT_TR_NOOP("Empty categories"), QT_TR_NOOP("Lexical entries"),
         QT_TR_NOOP("Lexical rules"), QT_TR_NOOP("Functions"), QT_TR_NOOP("Relations"),
         QT_TR_NOOP("Rules"), QT_TR_NOOP("Generation"), QT_TR_NOOP("Type constraints"),
         QT_TR_NOOP("Suspending goals"), QT_TR_NOOP("Woken goals"), QT_TR_NOOP("Prolog"),
         QT_TR_NOOP("Edges"), QT_TR_NOOP("Unfolding"), QT_TR_NOOP("Folding"),
         QT_TR_NOOP("New predicates")});
    static_assert(texts.size() == stepKindNames.size());
    return QObject::tr(texts.at(static_cast<std::size_t>(kind)));
}

} // namespace gramwright
