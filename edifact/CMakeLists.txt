ediseal_library(edifact
  PRIVATE_HEADERS "security/walk.h"
  SOURCES
    charset.cpp envelope.cpp fields.cpp filter.cpp opening.cpp reader.cpp scanner.cpp separators.cpp
    writer.cpp
    security/codes.cpp security/groups.cpp security/layout.cpp security/walk.cpp)
target_link_libraries(ediseal_edifact PRIVATE fmt::fmt)
