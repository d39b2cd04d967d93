#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "ediseal/engine/message/report.h"
#include "ediseal/engine/signature/check.h"

namespace ediseal {

struct DetachedSignature;

/// The outcome for one structure.
struct Verdict {
  std::optional<Rejection> rejection;
  std::vector<Finding> findings;
  Layout layout = Layout::dropped;  ///< The form in which the body was secured.
  edifact::Level level = edifact::Level::message;
  std::shared_ptr<const Verdict> outer;  ///< For the group or interchange around it.
  bool waits = false;                    ///< It is rejected only for want of an AUTACK.

  /// Whether a protection at this very level shows who sent it.
  [[nodiscard]] bool is_authentic() const;
};

/// Which bytes a pass is reading.
enum class Reading {
  fresh,     ///< The file that has just come.
  released,  ///< Structures of earlier files, which have waited for an AUTACK in this one.
};

/// What secures a structure from outside.
struct OuterSecurity {
  std::shared_ptr<const Verdict> outer;  ///< The verdict on the envelope around it, if any.
  std::vector<std::shared_ptr<const DetachedSignature>> detached;
  bool autack_expected = false;  ///< It is agreed that an AUTACK secures it, which may come later.
  Reading reading = Reading::fresh;
};

/// Checks each protection. The verdict rejects if one fails, here or further out; it does not ask
/// whether they are enough.
[[nodiscard]] Verdict check_protections(const Structure& structure, const Agreement& agreement,
                                        const VerifyContext& context, const ValidationTime& when,
                                        const OuterSecurity& around = {});

/// The same for a structure that we are to send, which anyone may have secured before us.
[[nodiscard]] Verdict check_earlier(const Structure& structure, Agreement agreement,
                                    const VerifyContext& context, Time now);

/// Checks each protection, and accepts only what the entitled party has secured as agreed: by that
/// service, at those levels, and by enough people. It records nothing, and may run on several
/// threads at once.
[[nodiscard]] Verdict verify(const Structure& structure, const Agreement& agreement,
                             const VerifyContext& context, const ValidationTime& when,
                             const OuterSecurity& around = {});

/// Writes an accepted structure without its security groups: the very bytes that were hashed.
void release(const Structure& structure, const Verdict& verdict, edifact::Sink& sink);

[[nodiscard]] MessageReport report_verdict(const Structure& structure, const Verdict& verdict);

}  // namespace ediseal
