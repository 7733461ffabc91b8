#pragma once

#include <QFile>
#include <QProcess>
#include <QTemporaryDir>

namespace gramwright {

inline QString contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QFile::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

/// A new user's home folder, in which to run commands.
class Workplace {
public:
    struct Outcome {
        int status = 0; ///< -1 after a crash or a hang.
        QString output; ///< With the messages, as a terminal shows them.
    };

    QString path(const QString& name) const { return m_folder.filePath(name); }

    /// Puts a folder first on the PATH.
    void findProgramsIn(const QString& folder) { m_programs = folder; }

    Outcome run(const QString& command, const QString& input = {}) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("PATH", m_programs + ':' + environment.value("PATH"));
        for (const char* name :
             {"HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"})
            environment.insert(name, m_folder.path());

        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(m_folder.path());
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start("sh", {"-c", command});
        process.write(input.toUtf8());
        process.closeWriteChannel();
        const bool hasEnded =
            process.waitForFinished() && process.exitStatus() == QProcess::NormalExit;
        return {hasEnded ? process.exitCode() : -1, QString::fromUtf8(process.readAll())};
    }

private:
    QTemporaryDir m_folder;
    QString m_programs = GRAMWRIGHT_BINARY_DIR "/bin";
};

} // namespace gramwright
