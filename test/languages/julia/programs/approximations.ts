// The topic of floats whose last bits Litera cannot know, with arithmetic that magnifies those bits.
import type { Topic } from "./template";

export const approximations: Topic = {
  setup: `
    const RATE = ‹rough›; level = ‹rough›
    decay(t) = ‹exp(-t * RATE)¦log1p(t^2) / 3¦abs(t / 2)^RATE¦1 / (1 + exp(-t))›`,
  step: `
    level ‹=¦+=¦*=¦-=› ‹rough›
    for i in 1:‹n›0; global level = ‹cos(atan(level))¦3.9 * tanh(level) * (1 - tanh(level))¦level / 2 + exp(-i)› end
    ⟪let x = ‹rough›; for i in 1:‹n›‹¦0›; x = ‹4x * (1 - x)¦sin(x) + 1¦2x - floor(2x)¦x + log(i)› end; x end⟫`,
  read: `
    ⟪‹float›⟫
    ⟪‹float› ‹+¦-¦*¦/› ‹float›⟫
    ⟪‹nearly› ‹==¦<¦>=¦-› ‹1¦2¦3›⟫
    ⟪‹floor¦ceil¦trunc¦sign¦isinteger¦string¦Float32¦Int›(‹nearly›)⟫
    ⟪‹round(‹float›; ‹digits¦sigdigits› = ‹n›)¦round(Int, ‹rough›)¦‹float› > ‹float› ? 1 : 2¦sum(decay, 1:‹n›)›⟫`,
  rules: {
    exact: "‹‹n›¦‹n›.‹n›¦0.‹n›¦‹n›f0¦‹n›e-‹n›¦‹n›//3¦pi›",
    rough: `
      ‹exp¦log¦sin¦cos¦tan¦atan¦tanh¦log2¦log10¦log1p¦expm1¦cbrt¦exp2¦sinh›(‹exact›)
      ‹(‹exact›)^‹0.5¦2.4¦-1.5›¦hypot(‹exact›, ‹exact›)¦log(‹2¦10›, ‹exact›)¦atan(‹exact›, -‹exact›)›`,
    nearly:
      "‹exp(log(‹1¦2¦3›))¦log(exp(‹1¦2¦3›))¦log(1000) / log(10)¦sin(‹exact›)^2 + cos(‹n›)^2¦tan(pi / 4)¦2sin(pi / 6)¦8^(1 / 3)›",
    float: `
      ‹RATE¦level¦decay(‹exact›)¦‹rough›¦‹rough››
      (‹float› ‹+¦-¦*¦/› ‹‹rough›¦‹exact››) * 1
      ‹exp¦log¦sin¦tan¦sqrt¦acos¦abs¦inv›(‹float›)
      ‹sin¦cos¦tan›(‹1e‹n› * ‹rough›¦1e22¦‹n› * pi¦pi / 2¦pi›)
      ‹exp(‹n›e-1‹0¦2¦5›) - 1¦‹rough› + 1e1‹0¦5› - 1e1‹0¦5›¦exp(‹-¦›7‹0¦1¦4›‹n›)¦log(‹nearly›)¦‹rough›^‹n›0¦mod(1e9 * ‹rough›, 1)›`,
  },
};
