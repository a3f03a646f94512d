#include "sim/kernel/server.hpp"

int main(int argc, char** argv) {
  return parpath::run_simulator(argc, argv);
}
