#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <sstream>

namespace ediseal::test {

/// Checks a RapidCheck property with a fixed seed, so that every run tries the same cases.
template <class Property>
void check_property(Property property, int cases = 300) {
  rc::detail::TestParams parameters;
  parameters.seed = 9735;
  parameters.maxSuccess = cases;
  const auto result =
      rc::detail::checkTestable(std::move(property), rc::detail::TestMetadata{}, parameters);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << report.str();
}

}  // namespace ediseal::test
