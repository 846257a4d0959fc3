import { integer, optionGroup, text } from "../../options/option.js";

const saved = "model";

export const factorizationOptions = optionGroup("Factorization", {
  rank: integer({ min: 1, max: 2 ** 12, saved, help: "Cross each pair of -q through N latent factors, learnt by SGD" }),
  lrqfa: text({
    placeholder: "ABCK",
    expects: "two or more namespace letters and a rank from 1 to 9999, such as umc4",
    pattern: /^(\\x[0-9a-f]{2}|[!-9;-[\]-~]){1,63}(\\x(?!3\d)[0-9a-f]{2}|[!-/;-[\]-~])[1-9]\d{0,3}$/i,
    saved,
    help: "Cross every two of these namespaces through K factors that each feature keeps for each other namespace",
  }),
});
