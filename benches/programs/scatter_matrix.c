#include <stdio.h>

static double table[1500][700], means[700], result[700][700];

int main(void) {
    long rows, columns;
    double sum, total;
    if (scanf("%ld %ld", &rows, &columns) != 2) return 1;
    for (long i = 0; i < rows; i++) {
        for (long j = 0; j < columns; j++) {
            table[i][j] = (i * j + 7 * j) % 23 / 23.0 + j % 3;
        }
    }
    for (long j = 0; j < columns; j++) {
        sum = 0.0;
        for (long i = 0; i < rows; i++) {
            sum = sum + table[i][j];
        }
        means[j] = sum / rows;
    }
    for (long i = 0; i < columns; i++) {
        for (long j = 0; j <= i; j++) {
            sum = 0.0;
            for (long k = 0; k < rows; k++) {
                sum = sum + (table[k][i] - means[i]) * (table[k][j] - means[j]);
            }
            result[i][j] = sum / (rows - 1);
            result[j][i] = result[i][j];
        }
    }
    total = 0.0;
    for (long i = 0; i < columns; i++) {
        for (long j = 0; j < columns; j++) {
            total = total + result[i][j];
        }
    }
    printf("%.17g\n", total);
}
