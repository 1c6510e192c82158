#include <stdio.h>


int main(void) {
    long terms;
    double sign, quarter, squares;
    if (scanf("%ld", &terms) != 1) return 1;
    sign = 1.0;
    quarter = 0.0;
    squares = 0.0;
    for (long i = 1; i <= terms / 2; i++) {
        quarter = quarter + sign / (2.0 * i - 1.0);
        squares = squares + 1.0 / (1.0 * i * i);
        sign = -sign;
    }
    printf("%.17g\n%.17g\n", quarter, squares);
}
