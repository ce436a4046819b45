/* The built-in colour maps. The first four are published data:
 *   viridis, inferno: Stefan van der Walt and Nathaniel Smith, viridis with Eric Firing (CC0)
 *   turbo: Anton Mikhailov, Google (Apache-2.0)
 *   coolwarm: Kenneth Moreland, "Diverging Color Maps for Scientific Visualization" (2009) */
#include "base/memory.h"
#include "base/text.h"
#include "scene/colormap.h"

static const char viridis[] =
    "440154450559460a5d470e61471365481769481b6d481f70482374482677472a7a472e7c46327e453581443983"
    "433d844240864144873f47883e4a893d4e8a3b518b3a548c38588c375b8d355e8d34618d32648e31678e306a8e"
    "2e6d8e2d708e2c728e2b758e2a788e297b8e277e8e26818e25838e24868e23898e228c8d218f8d20928c1f948c"
    "1f978b1f9a8a1e9d891fa0881fa28721a58522a88425ab8227ad812ab07f2eb37c32b67a37b8783bbb7540bd72"
    "46c06f4cc26c52c56958c7655ec96265cb5e6ccd5a73d0567ad15181d34d89d54890d74398d83ea0da39a8db34"
    "b0dd2fb8de29c0df25c8e020d0e11cd8e219dfe318e7e419efe51cf6e620fde725";

static const char inferno[] =
    "00000401010802020e04031407051b0a07220d0829110a30150b37190c3e1e0c45230c4c280b532d0b59320a5e"
    "3809623d0965420a68470b6a4c0c6b510e6c550f6d5a116e5f136e64156e69166e6d186e721a6e771c6d7c1d6d"
    "801f6c85216b8a226a8f24699326679827669d2964a22b62a62d60ab2f5eb0315bb43359b93556bd3853c13a50"
    "c63d4dca404ace4347d24644d54a41d94d3ddd513ae05536e35933e65d2fe9612beb6628ee6a24f06f20f2741c"
    "f47918f67e14f78410f8890cf98e09fa9407fb9906fc9f07fca50afcaa0ffcb014fbb61afbbc21fac228f9c72f"
    "f8cd37f7d340f5d949f4df53f3e55df2ea69f1ef75f2f482f4f88ef8fb9afcffa4";

static const char turbo[] =
    "30123b341b513724663a2d793d358b3f3e9c4146ac434eba4456c7455ed34666dd476ee64776ee467df44685fa"
    "458cfd4294ff3e9bfe3aa3fc35abf82fb2f42ab9ee25c0e720c7df1ccdd81ad4d018d9c818dec019e3b91de7b2"
    "22ebaa2aefa132f2983cf58e46f88452fa7a5dfc6f69fd6675fe5c80ff538bff4b96fe449ffd3fa7fc3aaffa37"
    "b7f735bef434c6f034cdec34d4e735dbe236e1dd37e7d739ecd13af1cb3af5c53af8be39fbb838fcb136fea933"
    "fea130fe992cfe9029fc8725fb7e21f9751df66c19f36315f05b12ec530fe84b0ce4450adf3f08da3907d43305"
    "ce2d04c82803c12302b91e02b21a01a91601a11201980e018e0a018507027a0403";

static const char coolwarm[] =
    "3b4cc0445acc4d68d75775e16282ea6c8ef1779af782a5fb8db0fe98b9ffa3c2ffaec9fdb8d0f9c2d5f4ccd9ee"
    "d5dbe6dddddde5d8d1ecd3c5f1ccb9f5c4adf7bba0f7b194f7a687f49a7bf18d6fec7f63e57058de604dd55042"
    "cb3e38c0282fb40426";

static const double oregon_values[] = {1, 2, 2.5, 3, 3.5, 4, 5, 6};

static const Palette palettes[] = {
    {"viridis", viridis, NULL},
    {"inferno", inferno, NULL},
    {"turbo", turbo, NULL},
    {"coolwarm", coolwarm, NULL},
    {"grey", "000000ffffff", NULL},
    {"gray", "000000ffffff", NULL},
    {"oregon", "4747db00005b00ffff008000ffff00ff60006b0000e04c4c", oregon_values},
};

const Palette *palette_find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(palettes); i++)
        if (text_equals(name, palettes[i].name))
            return &palettes[i];
    return NULL;
}
