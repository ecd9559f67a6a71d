/* Maximal bipartite subgraphs of a connected graph by brute force.
 *
 * A Gray code runs through the colourings, and a search on bit masks tests whether the cut edges
 * connect all vertices. "list" also writes each solution, a bit an edge, into a 1 MiB batch.
 * Input: "n m" and m pairs, with n <= 63 and m <= 1024. Output: count, seconds, checksum. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { WORDS = 16, BATCH = 1 << 17 };
static uint64_t near[64], star[64][WORDS], batch[BATCH + WORDS];

static int connected(uint64_t side, uint64_t all) {
    uint64_t reached = 1, waiting = 1;
    while (waiting && reached != all) {
        int v = __builtin_ctzll(waiting);
        uint64_t fresh = near[v] & (side ^ -(side >> v & 1)) & ~reached;
        waiting = (waiting & (waiting - 1)) | fresh;
        reached |= fresh;
    }
    return reached == all;
}

int main(int argc, char **argv) {
    int n, m, list = argc > 1 && !strcmp(argv[1], "list");
    if (scanf("%d %d", &n, &m) != 2 || n < 2 || n > 63 || m > 64 * WORDS) return 1;
    for (int e = 0, u, v; e < m; e++) {
        if (scanf("%d %d", &u, &v) != 2 || u < 0 || v < 0 || u >= n || v >= n) return 1;
        near[u] |= 1ULL << v;
        near[v] |= 1ULL << u;
        star[u][e / 64] ^= 1ULL << e % 64;
        star[v][e / 64] ^= 1ULL << e % 64;
    }
    int words = (m + 63) / 64, at = 0;
    uint64_t side = 0, count = 0, sum = 0, cut[WORDS] = {0}, all = (1ULL << n) - 1;
    clock_t began = clock();
    for (uint64_t i = 1; i < 1ULL << (n - 1); i++) {
        int v = 1 + __builtin_ctzll(i);
        side ^= 1ULL << v;
        if (list)
            for (int w = 0; w < words; w++) cut[w] ^= star[v][w];
        if (!connected(side, all)) continue;
        count++;
        if (list) {
            for (int w = 0; w < words; w++) batch[at + w] = cut[w];
            if ((at += words) >= BATCH) at = 0;
        }
    }
    double seconds = (double)(clock() - began) / CLOCKS_PER_SEC;
    for (int i = 0; i < BATCH; i++) sum += batch[i];
    printf("%llu %f %llu\n", (unsigned long long)count, seconds, (unsigned long long)sum);
    return 0;
}
