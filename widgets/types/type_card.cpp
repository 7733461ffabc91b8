#include "widgets/types/type_card.h"

#include "widgets/picture/picture.h"

#include <QObject>

namespace gramwright {
namespace {

QString html(const std::string& text) {
    return QString::fromStdString(text).toHtmlEscaped();
}

QString link(const TypeOrder& types, std::size_t type) {
    return QString("<a href='type:%1' style='text-decoration:none'><i>%2</i></a>")
        .arg(QString::number(type), html(types[type].name));
}

QString row(const QString& heading, QStringList items, const QString& separator) {
    constexpr qsizetype mostItems = 40;
    if (items.isEmpty())
        return {};
    if (const qsizetype more = items.size() - mostItems; more > 0)
        items = items.first(mostItems) << QObject::tr("and %1 more").arg(more);
    return "<tr><td style='padding-right:12px'>" + heading + "</td><td>" + items.join(separator) +
           "</td></tr>";
}

} // namespace

QString typeCard(const TypeOrder& types, std::size_t type) {
    const auto links = [&](const std::vector<std::size_t>& listed) {
        QStringList items;
        for (const std::size_t other : listed)
            items << link(types, other);
        return items;
    };
    const auto source = [&](std::size_t from) {
        return from == type ? QString() : QObject::tr(" &nbsp;(from %1)").arg(link(types, from));
    };

    QStringList features;
    for (const Hierarchy::Feature& feature : types[type].features) {
        const std::optional<std::size_t> value = types.find(feature.value);
        features << "<small>" + capitals(QString::fromStdString(feature.name)).toHtmlEscaped() +
                        "</small> " + (value ? link(types, *value) : html(feature.value)) +
                        source(feature.introducer);
    }
    QStringList constraints;
    for (const std::size_t above : types.ancestors(type)) {
        if (!types[above].constraint.empty()) {
            constraints << "<code style='white-space:pre-wrap'>" + html(types[above].constraint) +
                               "</code>" + source(above);
        }
    }
    QStringList joins;
    for (const auto& [other, join] : types.joinsOf(type))
        joins << QObject::tr("with %1: %2").arg(link(types, other), link(types, join));

    return "<b><i>" + html(types[type].name) + "</i></b><table cellspacing='2'>" +
           row(QObject::tr("Supertypes"), links(types.supertypes(type)), ", ") +
           row(QObject::tr("Subtypes"), links(types[type].subtypes), ", ") +
           row(QObject::tr("Features"), features, "<br>") +
           row(QObject::tr("Constraints"), constraints, "<br>") +
           row(QObject::tr("Joins"), joins, "; ") + "</table>";
}

} // namespace gramwright
