#include <stdio.h>

static long n, solutions, column[20], rising[40], falling[40];

static void mark(long row, long col, long taken) {
    column[col] = taken;
    rising[row + col] = taken;
    falling[row - col + n] = taken;
}

static void place(long row) {
    if (row == n) {
        solutions++;
        return;
    }
    for (long col = 0; col < n; col++) {
        if (column[col] == 0 && rising[row + col] == 0 && falling[row - col + n] == 0) {
            mark(row, col, 1);
            place(row + 1);
            mark(row, col, 0);
        }
    }
}

int main(void) {
    if (scanf("%ld", &n) != 1) return 1;
    place(0);
    printf("%ld\n", solutions);
}
