/* The built-in colour maps. These are published data:
 *   viridis, inferno, plasma, magma: Stefan van der Walt and Nathaniel Smith, viridis with Eric
 *     Firing (CC0)
 *   cividis: Jamie Nunez, Christopher Anderton and Ryan Renslow (2018), as Matplotlib has it
 *   twilight: Bastian Bechtold, as Matplotlib has it
 *   turbo: Anton Mikhailov, Google (Apache-2.0)
 *   coolwarm: Kenneth Moreland, "Diverging Color Maps for Scientific Visualization" (2009)
 *   Blues to Spectral: ColorBrewer, by Cynthia Brewer and Mark Harrower (Apache-2.0)
 *   cubehelix: Dave Green (2011); it and the others from bwr to terrain as Matplotlib has them
 *   those with blanks in their names: ParaView's presets, by Kitware */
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
static const double hot_values[] = {0, 23, 47, 63}, terrain_values[] = {0, 15, 25, 50, 75, 100};
static const double black_body_values[] = {0, 2, 4, 5}, cold_and_hot_values[] = {0, 9, 10, 11, 20};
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
    {"Blues", "f7fbffdeebf7c6dbef9ecae16baed64292c62171b508519c08306b", NULL, 2},
    {"BuGn", "f7fcfde5f5f9ccece699d8c966c2a441ae76238b45006d2c00441b", NULL, 2},
    {"BuPu", "f7fcfde0ecf4bfd3e69ebcda8c96c68c6bb188419d810f7c4d004b", NULL, 2},
    {"GnBu", "f7fcf0e0f3dbccebc5a8ddb57bccc44eb3d32b8cbe0868ac084081", NULL, 2},
    {"Greens", "f7fcf5e5f5e0c7e9c0a1d99b74c47641ab5d238b45006d2c00441b", NULL, 2},
    {"Greys", "fffffff0f0f0d9d9d9bdbdbd969696737373525252252525000000", NULL, 2},
    {"Oranges", "fff5ebfee6cefdd0a2fdae6bfd8d3cf16913d94801a636037f2704", NULL, 2},
    {"OrRd", "fff7ecfee8c8fdd49efdbb84fc8d59ef6548d7301fb300007f0000", NULL, 2},
    {"PuBu", "fff7fbece7f2d0d1e6a6bddb74a9cf3690c00570b0045a8d023858", NULL, 2},
    {"PuBuGn", "fff7fbece2f0d0d1e6a6bddb67a9cf3690c002818a016c59014636", NULL, 2},
    {"PuRd", "f7f4f9e7e1efd4b9dac994c7df65b0e7298ace125698004367001f", NULL, 2},
    {"Purples", "fcfbfdefedf5dadaebbcbddc9e9ac8807dba6a51a354278f3f007d", NULL, 2},
    {"RdPu", "fff7f3fde0ddfcc5c0fa9fb5f768a1dd3497ae017e7a017749006a", NULL, 2},
    {"Reds", "fff5f0fee0d2fcbba1fc9272fb6a4aef3b2ccb181da50f1567000d", NULL, 2},
    {"YlGn", "ffffe5f7fcb9d9f0a3addd8e78c67941ab5d238443006837004529", NULL, 2},
    {"YlGnBu", "ffffd9edf8b1c7e9b47fcdbb41b6c41d91c0225ea8253494081d58", NULL, 2},
    {"YlOrBr", "ffffe5fff7bcfee391fec44ffe9929ec7014cc4c02993404662506", NULL, 2},
    {"YlOrRd", "ffffccffeda0fed976feb24cfd8d3cfc4e2ae31a1cbd0026800026", NULL, 2},
    {"BrBG", "5430058c510abf812ddfc27df6e8c3f5f5f5c7eae580cdc135978f01665e003c30", NULL, 2},
    {"PiYG", "8e0152c51b7dde77aef1b6dafde0eff7f7f7e6f5d0b8e1867fbc414d9221276419", NULL, 2},
    {"PRGn", "40004b762a839970abc2a5cfe7d4e8f7f7f7d9f0d3a6dba05aae611b783700441b", NULL, 2},
    {"PuOr", "7f3b08b35806e08214fdb863fee0b6f7f7f7d8daebb2abd28073ac5427882d004b", NULL, 2},
    {"RdBu", "67001fb2182bd6604df4a582fddbc7f7f7f7d1e5f092c5de4393c32166ac053061", NULL, 2},
    {"RdGy", "67001fb2182bd6604df4a582fddbc7ffffffe0e0e0bababa8787874d4d4d1a1a1a", NULL, 2},
    {"RdYlBu", "a50026d73027f46d43fdae61fee090ffffbfe0f3f8abd9e974add14575b4313695", NULL, 2},
    {"RdYlGn", "a50026d73027f46d43fdae61fee08bffffbfd9ef8ba6d96a66bd631a9850006837", NULL, 2},
    {"Spectral", "9e0142d53e4ff46d43fdae61fee08bffffbfe6f598abdda466c2a53288bd5e4fa2", NULL, 2},
    {"bwr", "0000ffffffffff0000", NULL, 2},
    {"seismic", "00004d0000ffffffffff0000800000", NULL, 2},
    {"cool", "00ffffff00ff", NULL, 2},
    {"spring", "ff00ffffff00", NULL, 2},
    {"summer", "008066ffff66", NULL, 2},
    {"autumn", "ff0000ffff00", NULL, 2},
    {"winter", "0000ff00ff80", NULL, 2},
    {"binary", "ffffff000000", NULL, 2},
    {"afmhot", "000000800000ff8000ffff80ffffff", NULL, 2},
    {"bone", "0000001c1c2738384e545574707b8f8ba1aba8c7c7d3e3e3ffffff", NULL, 2},
    {"copper", "0000003f28197e5033bd784cfc9f65ffc77f", NULL, 2},
    {"rainbow",
     "8000ff6032fe4062fa208ef400b4ec20d4e140ecd460fac580ffb49ffaa2bfec8edfd478ffb462"
     "ff8e4aff6232ff3219ff0000",
     NULL, 2},
    {"hsv", "ff0000ff7e00fbf70085ff0008ff0000ff7600fff3008dff0010ff6e00ffeb00ffff0095ff0018", NULL,
     2},
    {"gist_heat", "0000002000004000006000008000009f0000bf0000df2a00ff5500ff8000ffaa55ffd4aaffffff",
     NULL, 2},
    {"cubehelix",
     "0000001007131810281b1d3b182e4915414e16534c1c63442b6f39437731607a2f817a37a07949"
     "ba7964cb7c85d483a7d490c6cea0dec7b3edc2c6f3c2d8f3cae7f0d9f2efebf9f3ffffff",
     NULL, 2},
    {"hot", "0b0000ff0000ffff00ffffff", hot_values, 2},
    {"terrain", "3333990099ff00cc66ffff99805c54ffffff", terrain_values, 2},
    {"Black-Body Radiation", "000000e60000e6e600ffffff", black_body_values, 2},
    {"Rainbow Desaturated", "4747db00005b00ffff008000ffff00ff60006b0000e04c4c", NULL, 2},
    {"Blue to Red Rainbow", "0000ff00ffff00ff00ffff00ff0000", NULL, 2},
    {"Cold and Hot", "00ffff0000ff000080ff0000ffff00", cold_and_hot_values, 2},
    {"Black, Blue and White", "0000000000800080ffffffff", NULL, 2},
};

/* ParaView's names for maps that are there already. */
static const struct {
    const char *name, *same_as;
} aliases[] = {{"Cool to Warm", "coolwarm"},
               {"Warm to Cool", "coolwarm_r"},
               {"Grayscale", "grey"},
               {"X Ray", "binary"},
               {"Viridis (matplotlib)", "viridis"},
               {"Inferno (matplotlib)", "inferno"},
               {"Plasma (matplotlib)", "plasma"},
               {"Magma (matplotlib)", "magma"},
               {"Red to Blue Rainbow", "Blue to Red Rainbow_r"}};

static bool is_named(const char *name, const char *own, bool *is_reversed) {
    *is_reversed = text_starts_with(name, own) && text_equals(name + strlen(own), "_r");
    return *is_reversed || text_equals(name, own);
}

bool palette_find(const char *name, Palette *palette, bool *is_reversed) {
    for (size_t i = 0; i < COUNT_OF(palettes); i++) {
        *palette = palettes[i];
        if (is_named(name, palette->name, is_reversed))
            return true;
    }
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        bool turns = false;
        if (is_named(name, aliases[i].name, &turns) &&
            palette_find(aliases[i].same_as, palette, is_reversed)) {
            *is_reversed ^= turns;
            palette->since = 2;
            return true;
        }
    }
    *is_reversed = false;
    return false;
}
