#include "Window/EchoDialog.h"

#include "Display/Figures/Markings.h"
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
      QStringList names;
      for (const LengthUnit& known : lengthUnits) {
        names.append(known.name);
      }
      form->addRow("The file's unit", choicesOf(*units_, names, 0, *unit));
    }
    form->addRow("Medium", choicesOf(*media_, {"Air", "Fresh Water", "Sea Water"},
                                     static_cast<int>(domain::Surrounding::Air),
                                     static_cast<int>(domain::Surrounding::SeaWater)));
    form->addRow("Accuracy",
                 choicesOf(*accuracies_, {"Draft, 3%", "Standard, 0.3%", "Fine, 0.03%"}, 0, 1));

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
    frequency_->setFocus();
  }

  [[nodiscard]] EchoChoices choices() const {
    // The panels take a decimal point too, whatever the locale.
    const double frequency = frequency_->text().toDouble();
    return {givenUnit_ ? std::optional(units_->checkedId()) : std::nullopt, frequency,
            media_->checkedId(), accuracies_->checkedId(),
            bodyBox().GetMaxLength() * frequency / soundSpeed()};
  }

private:
  /// A row of buttons, numbered from `first`.
  QLayout* choicesOf(QButtonGroup& group, const QStringList& labels, int first, int chosen) {
    auto* row = new QHBoxLayout;
    for (int n = 0; n < labels.size(); ++n) {
      auto* button = new QRadioButton(labels[n], this);
      button->setObjectName(labels[n].section(',', 0, 0).remove(' '));
      group.addButton(button, first + n);
      button->setChecked(first + n == chosen);
      // The keyboard stays with the frequency.
      button->setFocusPolicy(Qt::TabFocus);
      connect(button, &QRadioButton::toggled, this, [this](bool checked) {
        if (checked) {
          suggest();
        }
      });
      row->addWidget(button);
    }
    return row;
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
  QButtonGroup* accuracies_ = new QButtonGroup(this);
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
