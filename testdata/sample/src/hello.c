#include <stdio.h>

int main(void) {
    puts("packed and unpacked");
    return 0;
}
