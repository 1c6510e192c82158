#include <stdio.h>

static long n, grid[256][256], next[256][256];
static long seed = 1;

static long random_below(long limit) {
    seed = seed * 48271 % 2147483647;
    return seed % limit;
}

static long neighbours(long row, long col) {
    long up = (row + n - 1) % n, down = (row + 1) % n, left = (col + n - 1) % n, right = (col + 1) % n;
    return grid[up][left] + grid[up][col] + grid[up][right] + grid[row][left] + grid[row][right] +
           grid[down][left] + grid[down][col] + grid[down][right];
}

int main(void) {
    long generations, population = 0;
    if (scanf("%ld %ld", &n, &generations) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) grid[i][j] = random_below(2);
    }
    for (long generation = 1; generation <= generations; generation++) {
        for (long i = 0; i < n; i++) {
            for (long j = 0; j < n; j++) {
                long around = neighbours(i, j);
                next[i][j] = around == 3 || (around == 2 && grid[i][j] == 1);
            }
        }
        for (long i = 0; i < n; i++) {
            for (long j = 0; j < n; j++) grid[i][j] = next[i][j];
        }
    }
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) population += grid[i][j];
    }
    printf("%ld\n", population);
}
