#include "univariate/ideals/tower.hpp"

#include <utility>

#include "shared/arith/guard.hpp"

namespace igusa::detail {

struct Tower::Level {
  Tower base;
  TowerPoly generator;
  IntPoly packed_generator;
  std::size_t variable;
  std::size_t height;
  std::uint64_t degree;
  std::size_t width;
};

Tower::Tower(const Padic& scalars, std::shared_ptr<const Level> top)
    : PadicModule(scalars, top->degree), top_(std::move(top)) {}

Tower Tower::extended(TowerPoly generator, std::size_t variable) const {
  const std::size_t n = generator.size() - 1;
  const std::size_t new_width = (2 * n - 1) * width();
  require_degree(static_cast<double>(new_width) / 2, scalars().limits(), "a split ideal");
  IntPoly packed = pack(generator, *this);
  return {scalars(),
          std::make_shared<Level>(Level{*this, std::move(generator), std::move(packed), variable,
                                        height() + 1, n * degree(), new_width})};
}

std::size_t Tower::height() const {
  return top_ ? top_->height : 0;
}

std::uint64_t Tower::degree() const {
  return top_ ? top_->degree : 1;
}

std::size_t Tower::width() const {
  return top_ ? top_->width : 1;
}

const Tower& Tower::base() const {
  return top_->base;
}

const TowerPoly& Tower::generator() const {
  return top_->generator;
}

std::size_t Tower::variable() const {
  return top_->variable;
}

TowerPoly Tower::unpack(const IntPoly& element, const Tower& base) {
  TowerPoly f;
  for (std::size_t first = 0; first < element.length(); first += base.width()) {
    f.push_back(element.slice(first, base.width()));
  }
  return f;
}

IntPoly Tower::pack(const TowerPoly& f, const Tower& base) {
  IntPoly element;
  for (std::size_t i = f.size(); i-- > 0;) element.place(i * base.width(), f[i]);
  return element;
}

void Tower::add_product(IntPoly& sum, const IntPoly& a, const IntPoly& b,
                        const Power& modulus) const {
  if (a.length() > 1 && b.length() > 1) {
    sum += normal_form(a * b, modulus.value);
    return;
  }
  sum += a * b;
  if (Padic::is_overgrown(sum.bits(), modulus)) reduce(sum, modulus);
}

IntPoly Tower::normal_form(IntPoly a, const Int& modulus) const {
  if (!top_) return std::move(a %= modulus);
  if (height() == 1) return remainder(a, top_->packed_generator, modulus);

  // Long division, reducing each coefficient by the lower generators only when it is reached.
  const std::size_t stride = base().width();
  const std::size_t n = generator().size() - 1;
  TowerPoly f = unpack(a, base());
  for (std::size_t i = f.size(); i-- > 0;) {
    f[i] = base().normal_form(std::move(f[i]), modulus);
    if (i < n || f[i].is_zero()) continue;
    const IntPoly multiple = f[i] * top_->packed_generator;
    for (std::size_t j = 0; j < n; ++j) f[i - n + j] -= multiple.slice(j * stride, stride);
    f[i] = IntPoly();
  }
  return pack(f, base());
}

}  // namespace igusa::detail
