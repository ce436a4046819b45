/* The built-in colour maps. These are published data:
 *   viridis, inferno, plasma, magma: Stefan van der Walt and Nathaniel Smith, viridis with Eric
 *     Firing (CC0)
 *   cividis: Jamie Nunez, Christopher Anderton and Ryan Renslow (2018), as Matplotlib has it
 *   twilight: Bastian Bechtold, as Matplotlib has it
 *   turbo: Anton Mikhailov, Google (Apache-2.0)
 *   coolwarm: Kenneth Moreland, "Diverging Color Maps for Scientific Visualization" (2009) */
#include "base/memory.h"
#include "base/text.h"
#include "color/colormap.h"

#include <string.h>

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

static const char plasma[] =
    "0d088716078a1d068e2406912a05932f05963504983a049a3f049c44039e4903a04e02a25302a35801a45c01a6"
    "6100a76600a76a00a86f00a87401a87801a87d03a88104a78606a68a09a58e0ca4920fa39613a19a169f9e199d"
    "a21d9aa62098aa2395ad2793b12a90b42e8db7318abb3488be3885c13b82c43e7fc7427cca457acc4977cf4c74"
    "d24f71d5536fd7566cda5a6adc5d67de6164e16462e3685fe56b5de76f5ae97257eb7655ed7a52ef7e50f1814d"
    "f3854bf48948f68d45f79143f89540f99a3efa9e3bfba238fca636fdab33fdaf31fdb42ffeb82cfebd2afdc229"
    "fdc627fdcb26fcd025fbd524fada24f8df25f7e425f5e926f3ee27f1f426f0f921";

static const char magma[] =
    "00000401010802020d04041406051a0907200c0926100b2d130d34160f3b1a10421e11492211502712582c115f"
    "31116536106b3b0f70400f744510774a10794f127b54137d59157e5d177f621980671b806b1d81701f81752181"
    "7922827e24828326818827818c2981912b81962c809b2e7fa02f7fa5317eaa337dae347bb3367ab83779bd3977"
    "c23b75c73d73cc3f71d0416fd5446dd9466bde4968e24d66e55064e95462ec5860ef5d5ef2625df4675cf66c5c"
    "f7725cf9785dfa7d5efb835ffc8961fc8e64fd9467fd9a6afe9f6dfea571feaa74feb078feb67cfebb81fec185"
    "fec68afecc8ffed194fed799fddc9efde2a3fde7a9fcecaefcf2b4fcf7b9fcfdbf";

static const char cividis[] =
    "00224e00255300275800295d002b62002d68002f6d0031700533710f35701637701c396f213b6e263d6e2a3f6d"
    "2e416d32436d35456c39486c3c4a6c3f4c6c424e6c45506c48526c4b546c4e566c51586d545a6d565c6d595e6e"
    "5c616e5e636f61656f646770666970696b716c6d726e6f737172747374757676767878777b7a787e7c78807f78"
    "8381798683798985788c88788f8a78928c78948e779791779a93769d9576a09875a39a74a69c74a99f73aca172"
    "afa471b3a670b6a96fb9ab6dbcae6cbfb06bc2b369c5b568c8b866ccba64cfbd62d2c060d5c25ed9c55cdcc859"
    "dfca57e2cd54e6d051e9d34eedd54af0d846f3db42f7de3efbe138fee434fee838";

static const char twilight[] =
    "e2d9e2ded9e1dad8ded4d6dccdd3d8c5cfd5bccbd1b3c6cea9c1cba0bcc998b7c790b2c688acc482a7c37ba1c2"
    "769bc17195c06c8fbf6989be6682bd647cbc6275ba616fb86068b65f61b45f5ab15e52ae5e4baa5e44a55d3ca0"
    "5c359a5a2e9358278b562182521c794e186e49156444135a3f12513a114836114133123c2f1437331237371139"
    "3c113b42123e49134150144458164760184a681a4d701c4e781f507f23508627508d2b509431509a36509f3c50"
    "a44250a94950ae4f51b25652b65d54b96456bc6b59bf725dc27a61c48166c6896cc89073c9987bcb9f84cda68d"
    "cfad96d1b4a1d3bbabd6c2b5d9c8c0dbcdc9ded2d2e0d6d9e1d8dee2d9e2";

static const double jet_values[] = {0, 1, 3, 5, 7, 8};
static const double oregon_values[] = {1, 2, 2.5, 3, 3.5, 4, 5, 6};

static const Palette palettes[] = {
    {"viridis", viridis, NULL, 0},
    {"inferno", inferno, NULL, 0},
    {"turbo", turbo, NULL, 0},
    {"coolwarm", coolwarm, NULL, 0},
    {"grey", "000000ffffff", NULL, 0},
    {"gray", "000000ffffff", NULL, 0},
    {"oregon", "4747db00005b00ffff008000ffff00ff60006b0000e04c4c", oregon_values, 0},
    {"plasma", plasma, NULL, 1},
    {"magma", magma, NULL, 1},
    {"cividis", cividis, NULL, 1},
    {"twilight", twilight, NULL, 1},
    {"jet", "0000800000ff00ffffffff00ff0000800000", jet_values, 1},
};

const Palette *palette_find(const char *name, bool *is_reversed) {
    for (size_t i = 0; i < COUNT_OF(palettes); i++) {
        if (!text_starts_with(name, palettes[i].name))
            continue;
        const char *rest = name + strlen(palettes[i].name);
        *is_reversed = text_equals(rest, "_r");
        if (*is_reversed || *rest == 0)
            return &palettes[i];
    }
    return NULL;
}
