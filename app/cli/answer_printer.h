#pragma once

#include "app/cli/console.h"
#include "app/cli/exit_status.h"
#include "engine/workbench/batch.h"
#include "engine/workbench/project.h"

#include <memory>
#include <string>

namespace gramwright {

/// Prints the results of one input. Several work at once, each writing only in its turn.
class AnswerPrinter {
public:
    virtual ~AnswerPrinter() = default;

    /// Returns false if it can take no more.
    virtual bool add(const Result& result, const Batch::Turn& turn) = 0;

    /// Called in the input's turn. Returns the exit status that the input earns.
    virtual ExitStatus finish(Answer answer) = 0;
};

struct AnswerStyle {
    bool json = false;
    bool countOnly = false;
    std::string resultNoun; ///< As in "reading".
};

/// The project and the console must outlive the printer.
std::unique_ptr<AnswerPrinter> makeAnswerPrinter(const AnswerStyle& style, const Request& request,
                                                 const Project& project, Console& console);

} // namespace gramwright
