# Provides ediseal::edifact, ediseal::token, ediseal::engine and ediseal::provisioning.
include(${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Libraries.cmake)
