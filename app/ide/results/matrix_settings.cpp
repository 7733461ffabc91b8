#include "app/ide/results/matrix_settings.h"

#include "widgets/style/icons.h"

#include <QMenu>
#include <QSettings>

namespace gramwright {
namespace {

template <typename Names>
QStringList toList(const Names& names, const decltype(Hidden::features)& exceptions = {}) {
    QStringList list;
    for (const std::string& name : names) {
        if (!exceptions.contains(name))
            list << QString::fromStdString(name);
    }
    return list;
}

} // namespace

MatrixSettings::MatrixSettings(const Workspace& workspace, QObject* parent)
    : QObject(parent), m_workspace(workspace) {
    load();
    connect(&workspace, &Workspace::projectChanged, this, &MatrixSettings::load);
    connect(&workspace, &Workspace::compiled, this, [this] {
        if (m_workspace.compilation().grammar && m_workspace.hidden() != m_byDefault)
            load();
    });
}

MatrixView* MatrixSettings::makeView(const char* name) {
    auto* view = new MatrixView;
    view->setObjectName(name);
    view->setOptions(m_options);
    connect(this, &MatrixSettings::changed, view, [this, view] { view->setOptions(m_options); });
    connect(view, &MatrixView::optionsChanged, this, [this, view] { change(view->options()); });
    return view;
}

QMenu* MatrixSettings::makeMenu(QWidget* parent) {
    auto* menu = new QMenu(tr("&Hidden Features"), parent);
    menu->setIcon(themedIcon("features"));
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillMenu(*menu); });
    return menu;
}

QString MatrixSettings::settingsGroup() const {
    return "grammars/" + m_workspace.key() + "/matrix";
}

void MatrixSettings::load() {
    QSettings settings;
    settings.beginGroup(settingsGroup());
    m_byDefault = m_workspace.hidden();
    m_options = {.hidden = m_byDefault,
                 .hideUninformative = settings.value("hideUninformative", true).toBool()};
    for (const QString& feature : settings.value("hidden").toStringList())
        m_options.hidden.features.insert(feature.toStdString());
    for (const QString& feature : settings.value("shown").toStringList())
        m_options.hidden.features.erase(feature.toStdString());
    for (const QString& feature : settings.value("leading").toStringList())
        m_options.leadingFeatures.push_back(feature.toStdString());
    emit changed();
}

void MatrixSettings::change(const MatrixOptions& options) {
    if (options == m_options)
        return;
    m_options = options;
    const auto& byProject = m_byDefault.features;
    QSettings settings;
    settings.beginGroup(settingsGroup());
    settings.setValue("hideUninformative", options.hideUninformative);
    settings.setValue("hidden", toList(options.hidden.features, byProject));
    settings.setValue("shown", toList(byProject, options.hidden.features));
    settings.setValue("leading", toList(options.leadingFeatures));
    emit changed();
}

void MatrixSettings::fillMenu(QMenu& menu) {
    const auto add = [&](const QString& text, auto edit) {
        return menu.addAction(text, this, [this, edit] {
            MatrixOptions edited = m_options;
            edit(edited);
            change(edited);
        });
    };
    menu.clear();
    QAction* dull = add(tr("Hide Values That Say &Nothing"), [](MatrixOptions& options) {
        options.hideUninformative = !options.hideUninformative;
    });
    dull->setCheckable(true);
    dull->setChecked(m_options.hideUninformative);
    QAction* sort = add(tr("Put Features in Their &Usual Order"),
                        [](MatrixOptions& options) { options.leadingFeatures.clear(); });
    sort->setEnabled(!m_options.leadingFeatures.empty());

    menu.addSeparator();
    for (const std::string& feature : m_options.hidden.features) {
        add(tr("Show %1").arg(capitals(QString::fromStdString(feature)).replace('&', "&&")),
            [feature](MatrixOptions& options) { options.hidden.features.erase(feature); });
    }
    if (m_options.hidden.features.empty())
        menu.addAction(tr("To hide a feature, right-click it in a matrix"))->setEnabled(false);
}

} // namespace gramwright
