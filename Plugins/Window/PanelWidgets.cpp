#include "Window/Pipeline.h"
#include "Window/Window.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPushButton>
#include <QRegularExpression>
#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqInterfaceTracker.h>
#include <pqPropertyWidget.h>
#include <pqPropertyWidgetDecorator.h>
#include <pqPropertyWidgetInterface.h>
#include <vtkCommand.h>
#include <vtkPVXMLElement.h>
#include <vtkSMDocumentation.h>
#include <vtkSMDoubleVectorProperty.h>

namespace igapml::window {
namespace {

/// Calls a function whenever a property changes, for as long as it lives.
class Watch {
public:
  Watch(vtkSMProperty& property, std::function<void()> call)
      : property_(&property), call_(std::move(call)),
        tag_(property.AddObserver(vtkCommand::ModifiedEvent, this, &Watch::notify)) {}
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch() { property_->RemoveObserver(tag_); }

private:
  void notify() { call_(); }

  vtkSmartPointer<vtkSMProperty> property_;
  std::function<void()> call_;
  unsigned long tag_;
};

/// A read-only text, on as many lines as it needs. With a tint it is a notice, as wide as the
/// panel.
class TextWidget : public pqPropertyWidget {
public:
  TextWidget(vtkSMProxy& proxy, vtkSMProperty& text, const QString& tint, QWidget* parent)
      : pqPropertyWidget(&proxy, parent), watch_(text, [this, &text] { showText(text); }) {
    auto* rows = new QVBoxLayout(this);
    rows->setContentsMargins(0, 2, 0, 2);
    rows->addWidget(label_);
    label_->setObjectName("Text");
    label_->setTextFormat(Qt::PlainText);
    label_->setWordWrap(true);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    // Or a long path would widen the panel.
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    label_->setSizePolicy(policy);
    if (!tint.isEmpty()) {
      setShowLabel(false);
      label_->setStyleSheet("QLabel { color: black; padding: 4px; background: " + tint + " }");
    }
    showText(text);
  }

private:
  /// ParaView disables a read-only property's widget, so its text could not be copied.
  void changeEvent(QEvent* event) override {
    pqPropertyWidget::changeEvent(event);
    if (event->type() == QEvent::EnabledChange && testAttribute(Qt::WA_ForceDisabled)) {
      QMetaObject::invokeMethod(
          this, [this] { setEnabled(true); }, Qt::QueuedConnection);
    }
  }

  void showText(vtkSMProperty& text) {
    const QString whole = QString::fromUtf8(vtkSMPropertyHelper(&text).GetAsString());
    // Only a list of thousands of parts is this long.
    label_->setText(whole.size() > 3000 ? whole.left(3000) + "…" : whole);
  }

  QLabel* label_ = new QLabel(this);
  Watch watch_;
};

/// Far Field's advice, and a button that follows it.
class AdviceWidget : public TextWidget {
public:
  AdviceWidget(vtkSMProxy& farField, vtkSMProperty& text, QWidget* parent)
      : TextWidget(farField, text, "#dcebfa", parent),
        watch_(*farField.GetProperty("Remedy"), [this] { showButton(); }) {
    button_->setObjectName("Remedy");
    layout()->addWidget(button_);
    connect(button_, &QPushButton::clicked, this, [this] { applyRemedy(remedy(), *proxy()); });
    showButton();
  }

private:
  [[nodiscard]] display::Remedy remedy() const {
    return static_cast<display::Remedy>(vtkSMPropertyHelper(proxy(), "Remedy").GetAsInt());
  }

  void showButton() {
    button_->setText(labelOf(remedy()));
    // A solution from a file has no solver to change.
    button_->setVisible(
        remedy() == display::Remedy::ShowBand ||
        (remedy() != display::Remedy::None && isA(inputItemOf(*proxy()), "HelmholtzSolver")));
  }

  QPushButton* button_ = new QPushButton(this);
  Watch watch_;
};

/// With the filters before it that have failed or wait too, since it cannot run without them.
void runAgain(vtkSMProxy& filter) {
  for (unsigned n = 0; n < filter.GetNumberOfProducers(); ++n) {
    if (vtkSMProxy* earlier = filter.GetProducerProxy(n);
        !textOf(*earlier, "LastError").isEmpty()) {
      runAgain(*earlier);
    }
  }
  filter.InvokeCommand("RunAgain");
}

/// ParaView's own button for a command would need Apply after it.
class RunAgainWidget : public pqPropertyWidget {
public:
  RunAgainWidget(vtkSMProxy& filter, QWidget* parent) : pqPropertyWidget(&filter, parent) {
    setShowLabel(false);
    auto* button = new QPushButton("Run Again", this);
    button->setObjectName("PushButton");
    (new QVBoxLayout(this))->addWidget(button);
    layout()->setContentsMargins(0, 0, 0, 0);
    connect(button, &QPushButton::clicked, this, [this] {
      runAgain(*proxy());
      window::apply(*pqActiveObjects::instance().activeSource());
    });
  }
};

/// Shows a field only while the input that its hint names as `property` is not connected.
class UnconnectedDecorator : public pqPropertyWidgetDecorator {
public:
  UnconnectedDecorator(vtkPVXMLElement* hint, pqPropertyWidget& field)
      : pqPropertyWidgetDecorator(hint, &field),
        input_(field.proxy()->GetProperty(hint->GetAttribute("property"))),
        watch_(*input_, [this] { Q_EMIT visibilityChanged(); }) {}

  [[nodiscard]] bool canShowWidget(bool /*advanced*/) const override {
    return vtkSMPropertyHelper(input_).GetAsProxy() == nullptr;
  }

private:
  vtkSMProperty* input_;
  Watch watch_;
};

/// The first that its help gives in square brackets, less any words on how it is measured.
QString unitOf(vtkSMProperty& property) {
  vtkSMDocumentation* help = property.GetDocumentation();
  static const QRegularExpression brackets(R"(\[(?!no unit)([^\]]+?)( (from|about) [^\]]*)?\])");
  const QString words = QString::fromUtf8(help != nullptr ? help->GetDescription() : "");
  QString unit = brackets.match(words.simplified()).captured(1);
  return unit.replace("^3", "³").replace("degrees", "deg").replace(" per wavelength", "/λ");
}

/// A list has its units above its columns.
void addUnit(pqPropertyWidget& field) {
  auto* number = vtkSMDoubleVectorProperty::SafeDownCast(field.property());
  auto* row = qobject_cast<QHBoxLayout*>(field.layout());
  if (number == nullptr || number->GetRepeatable() != 0 || row == nullptr ||
      field.findChild<QLabel*>("Unit") != nullptr) {
    return;
  }
  auto* label = new QLabel(unitOf(*number), &field);
  label->setObjectName("Unit");
  // Single fields then end in a line, and three keep what room they have.
  if (number->GetNumberOfElements() == 1) {
    label->setMinimumWidth(label->fontMetrics().horizontalAdvance("kg/m³"));
  }
  row->addWidget(label);
}

class PanelWidgets : public QObject, public pqPropertyWidgetInterface {
public:
  using QObject::QObject;

  /// What Q_INTERFACES would give, without Qt's code generator.
  void* qt_metacast(const char* name) override {
    return qstrcmp(name, qobject_interface_iid<pqPropertyWidgetInterface*>()) == 0
               ? static_cast<pqPropertyWidgetInterface*>(this)
               : QObject::qt_metacast(name);
  }

  pqPropertyWidget* createWidgetForProperty(vtkSMProxy* proxy, vtkSMProperty* property,
                                            QWidget* parent) override {
    const QString kind = property->GetPanelWidget();
    if (kind == "acoustic_advice") {
      return new AdviceWidget(*proxy, *property, parent);
    }
    if (kind == "acoustic_run_again") {
      return new RunAgainWidget(*proxy, parent);
    }
    if (isOurs(proxy) && property->GetInformationOnly() != 0 &&
        property->IsA("vtkSMStringVectorProperty") != 0) {
      const char* tint = kind == "acoustic_error"      ? "#fadbd8"
                         : kind == "acoustic_warnings" ? "#fcefc7"
                                                       : "";
      return new TextWidget(*proxy, *property, tint, parent);
    }
    return nullptr;
  }

  pqPropertyWidgetDecorator* createWidgetDecorator(const QString& type, vtkPVXMLElement* hint,
                                                   pqPropertyWidget* field) override {
    return type == "AcousticUnconnected" ? new UnconnectedDecorator(hint, *field) : nullptr;
  }

  void createDefaultWidgetDecorators(pqPropertyWidget* field) override {
    if (isOurs(field->proxy()) || field->property() == field->proxy()->GetProperty("MapRange")) {
      addUnit(*field);
    }
  }
};

} // namespace

void addPanelWidgets() {
  pqInterfaceTracker* tracker = pqApplicationCore::instance()->interfaceTracker();
  tracker->addInterface(new PanelWidgets(tracker));
}

} // namespace igapml::window
