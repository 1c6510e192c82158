#include <stdio.h>

static long length[2000][2000], distance[2000];
static char settled[2000];

int main(void) {
    long n, starts, seed, nearest, least, total;
    if (scanf("%ld %ld", &n, &starts) != 2) return 1;
    seed = 5;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            seed = seed * 48271 % 2147483647;
            length[i][j] = 1 + seed % 10000;
        }
    }
    total = 0;
    for (long start = 0; start < starts; start++) {
        for (long i = 0; i < n; i++) {
            distance[i] = 1000000000;
            settled[i] = 0;
        }
        distance[start] = 0;
        for (long round = 1; round <= n; round++) {
            nearest = 0;
            least = 2000000000;
            for (long i = 0; i < n; i++) {
                if (settled[i] == 0 && distance[i] < least) {
                    nearest = i;
                    least = distance[i];
                }
            }
            settled[nearest] = 1;
            for (long i = 0; i < n; i++) {
                if (least + length[nearest][i] < distance[i]) {
                    distance[i] = least + length[nearest][i];
                }
            }
            total = total + least;
        }
    }
    printf("%ld\n", total);
}
