// Prints how many MB are hashed with DSTU 7564 in a second of processor time.
// Usage: kupyna_loop 256|512

#include <ctime>
#include <iostream>
#include <string>

#include "ediseal/token/host/digest.h"

int main(int argc, char** argv) {
  using namespace ediseal::token;
  if (argc != 2) return 2;
  std::string text(1'000'000, '\0');
  for (std::size_t at = 0; at < text.size(); ++at) text[at] = static_cast<char>(at % 251);
  const auto hasher =
      Hasher::create(std::string(argv[1]) == "256" ? Hash::kupyna256 : Hash::kupyna512);
  int count = 0;
  for (const std::clock_t end = std::clock() + CLOCKS_PER_SEC; std::clock() < end; ++count)
    hasher->update(text);
  std::cout << count << '\n';
}
