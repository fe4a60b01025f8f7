#include "Window/EchoDialog.h"

#include "Display/Markings.h"
#include "Views/BodySize.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QRadioButton>
#include <pqCoreUtilities.h>

namespace igapml::window {
namespace {

class EchoDialog : public QDialog {
public:
  EchoDialog(const vtkBoundingBox& box, std::optional<int> unit)
      : QDialog(pqCoreUtilities::mainWidget()), box_(box), givenUnit_(unit) {
    setObjectName("EchoDialog");
    setWindowTitle("Compute Echo");
    auto* form = new QFormLayout(this);
    form->setSizeConstraint(QLayout::SetFixedSize);
    if (unit) {
      auto* row = new QHBoxLayout;
      for (int n = 0; n < count(lengthUnits); ++n) {
        addChoice(*units_, *row, lengthUnits[n].name, n);
      }
      units_->button(*unit)->setChecked(true);
      form->addRow("The file's unit", row);
    }
    auto* media = new QHBoxLayout;
    addChoice(*media_, *media, "Sea water", static_cast<int>(domain::Surrounding::SeaWater));
    addChoice(*media_, *media, "Fresh water", static_cast<int>(domain::Surrounding::FreshWater));
    addChoice(*media_, *media, "Air", static_cast<int>(domain::Surrounding::Air));
    media_->buttons().first()->setChecked(true);
    form->addRow("Medium", media);

    auto* row = new QHBoxLayout;
    frequency_->setObjectName("Frequency");
    row->addWidget(frequency_);
    row->addWidget(new QLabel("Hz"));
    form->addRow("Frequency", row);
    size_->setObjectName("Size");
    size_->setMinimumHeight(2 * size_->fontMetrics().lineSpacing());
    size_->setAlignment(Qt::AlignTop);
    form->addRow("Size", size_);
    form->addRow(new QLabel("A body with no Acoustic Material is rigid."));

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->setObjectName("Buttons");
    compute_ = buttons->addButton("Compute", QDialogButtonBox::AcceptRole);
    compute_->setObjectName("Compute");
    form->addRow(buttons);
    compute_->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(frequency_, &QLineEdit::textEdited, this, [this] { typed_ = true; });
    connect(frequency_, &QLineEdit::textChanged, this, [this] { describe(); });
    suggest();
  }

  [[nodiscard]] EchoChoices choices() const {
    // The panels take a decimal point too, whatever the locale.
    const double frequency = frequency_->text().toDouble();
    return {givenUnit_ ? std::optional(units_->checkedId()) : std::nullopt, frequency,
            media_->checkedId(), bodyBox().GetMaxLength() * frequency / soundSpeed()};
  }

private:
  void addChoice(QButtonGroup& group, QBoxLayout& row, const QString& label, int number) {
    auto* button = new QRadioButton(label, this);
    button->setObjectName(QString(label).remove(' '));
    // The keyboard stays with the frequency.
    button->setFocusPolicy(Qt::TabFocus);
    group.addButton(button, number);
    row.addWidget(button);
    connect(button, &QRadioButton::clicked, this, [this] { suggest(); });
  }

  [[nodiscard]] double soundSpeed() const { return views::soundSpeedIn(media_->checkedId(), 0); }

  [[nodiscard]] vtkBoundingBox bodyBox() const {
    const double scale =
        givenUnit_ ? lengthUnits[units_->checkedId()].metres / lengthUnits[*givenUnit_].metres : 1;
    vtkBoundingBox box = box_;
    box.Scale(scale, scale, scale);
    return box;
  }

  /// Until the user types one, a round frequency at which the bodies are a few wavelengths long.
  void suggest() {
    if (!typed_) {
      const double frequency = display::roundStep(soundSpeed() / bodyBox().GetMaxLength() * 2, 1);
      frequency_->setText(QString::number(frequency, 'g', 12));
      frequency_->selectAll();
    }
    frequency_->setFocus();
    describe();
  }

  void describe() {
    const double frequency = choices().frequency;
    compute_->setEnabled(frequency > 0 && std::isfinite(frequency));
    const std::string size = views::describeSize(bodyBox(), soundSpeed() / frequency);
    size_->setText(QString::fromStdString(size) +
                   (compute_->isEnabled() ? "" : "\nType a frequency, such as 38000."));
  }

  vtkBoundingBox box_;
  std::optional<int> givenUnit_;
  bool typed_ = false;
  QButtonGroup* units_ = new QButtonGroup(this);
  QButtonGroup* media_ = new QButtonGroup(this);
  QLineEdit* frequency_ = new QLineEdit(this);
  QLabel* size_ = new QLabel(this);
  QPushButton* compute_ = nullptr;
};

} // namespace

std::optional<EchoChoices> askForEcho(const vtkBoundingBox& box, std::optional<int> unit) {
  EchoDialog dialog(box, unit);
  return dialog.exec() == QDialog::Accepted ? std::optional(dialog.choices()) : std::nullopt;
}

} // namespace igapml::window
