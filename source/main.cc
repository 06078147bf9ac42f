#include <ostrovsky/program.h>

int main(int argc, char **argv) {
  return ostrovsky::run_program(argc, argv);
}
